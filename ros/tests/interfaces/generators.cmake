find_package(ament_cmake REQUIRED)
find_package(rosidl_cmake REQUIRED)
find_package(rosidl_generator_py REQUIRED)
find_package(${DEPENDENCY} REQUIRED)
# rclpy does not need the C++ types, which take half of the time to build.
list(FILTER AMENT_EXTENSIONS_rosidl_generate_idl_interfaces EXCLUDE REGEX "_cpp:")
