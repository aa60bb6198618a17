# Writes OUTPUT, a C file that defines the text of the files INPUTS as `const char NAME[]`.
foreach(input IN LISTS INPUTS)
    file(READ ${input} part HEX)
    string(APPEND hex "${part}")
endforeach()
string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes "${hex}")
file(WRITE ${OUTPUT} "const char ${NAME}[] = {\n${bytes}0};\n")
