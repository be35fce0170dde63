suites += {'syntax': files(
)}
