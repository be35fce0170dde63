suites += {'unicode': files(
)}
