# With RILL_RUNTIME_ONLY, installs what rillc needs to link for another processor: the runtime, the
# libraries that it was built against, and the headers by which rillc tells that they belong to it.
set(folder lib/rill/${RILL_PROCESSOR})
install(TARGETS rill ARCHIVE DESTINATION ${folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime/include/rill/ DESTINATION ${folder}/headers)
foreach(library IN LISTS RILL_PROGRAM_ARCHIVES RILL_CURL)
    cmake_path(GET library FILENAME name)
    file(REAL_PATH ${library} file)
    install(FILES ${file} RENAME ${name} DESTINATION ${folder})
endforeach()
