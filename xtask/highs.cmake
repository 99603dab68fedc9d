# Builds HiGHS for the tests in a fraction of the usual time. It is still quick on their small programs.
if(NOT CMAKE_HOST_WIN32)
  set(CMAKE_C_FLAGS_RELEASE "-Og -DNDEBUG" CACHE STRING "")
  set(CMAKE_CXX_FLAGS_RELEASE "-Og -DNDEBUG" CACHE STRING "")
endif()

# Most of the time goes to reading the same headers for each source, so sources are compiled in batches.
function(mlc_build_highs_in_batches)
  if(TARGET highs)
    set_target_properties(highs PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
    # These bring a name into the global namespace that other sources use for a function.
    get_target_property(sources highs SOURCES)
    list(FILTER sources INCLUDE REGEX "HighsExternal")
    list(TRANSFORM sources PREPEND "${CMAKE_SOURCE_DIR}/highs/")
    set_source_files_properties(${sources} TARGET_DIRECTORY highs PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
endfunction()

if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.19 AND CMAKE_HOST_SYSTEM_NAME STREQUAL "Linux")
  cmake_language(DEFER CALL mlc_build_highs_in_batches)
endif()
