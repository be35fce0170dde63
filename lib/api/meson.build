sources += files(
)
subdir('builder')
subdir('lexer')
subdir('set')
subdir('strings')
