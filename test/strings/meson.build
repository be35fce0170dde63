suites += {'strings': files(
)}
