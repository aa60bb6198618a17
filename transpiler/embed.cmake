# Writes OUTPUT, a C file that defines the text of INPUT as `const char NAME[]`.
file(READ ${INPUT} hex HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes "${hex}")
file(WRITE ${OUTPUT} "const char ${NAME}[] = {\n${bytes}0};\n")
