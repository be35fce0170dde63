suites += {'set': files(
)}
