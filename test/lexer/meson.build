suites += {'lexer': files(
)}
