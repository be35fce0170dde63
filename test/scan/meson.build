suites += {'scan': files(
)}
