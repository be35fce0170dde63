suites += {'base': files(
)}
