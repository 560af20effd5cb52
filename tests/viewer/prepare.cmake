# Installs the viewer's packages in the current folder, and compiles the tests beside them.
list(GET manifest 1 lockfile)
file(SHA256 ${lockfile} version)
if(NOT EXISTS ${CMAKE_BINARY_DIR}/node_modules/${version})
  file(COPY ${manifest} DESTINATION ${CMAKE_BINARY_DIR})
  execute_process(COMMAND ${npm} ci --include=dev --prefer-offline --loglevel=error COMMAND_ERROR_IS_FATAL ANY)
  file(TOUCH ${CMAKE_BINARY_DIR}/node_modules/${version})
endif()

file(GLOB suites ${CMAKE_CURRENT_LIST_DIR}/*_test.ts)
execute_process(COMMAND node_modules/.bin/esbuild ${suites} --bundle --packages=external --platform=node
                        --format=esm --outdir=. --out-extension:.js=.mjs --log-level=warning
                COMMAND_ERROR_IS_FATAL ANY)
