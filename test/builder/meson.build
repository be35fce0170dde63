suites += {'builder': files(
)}
