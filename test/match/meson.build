suites += {'match': files(
)}
