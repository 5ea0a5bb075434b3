# An outside project. It prints the point of a circle and a line, in three ways.
cmake_minimum_required(VERSION 3.16)
project(consumer C CXX)
set(CMAKE_CXX_STANDARD 11) # the package raises it

find_package(rootsmith 99 QUIET)
if(rootsmith_FOUND)
  message(FATAL_ERROR "a request for version 99 was served")
endif()
find_package(rootsmith 0.1 REQUIRED)

add_executable(shared wrapped.cpp)
target_link_libraries(shared PRIVATE rootsmith::rootsmith)

add_executable(static linked.c)
target_link_libraries(static PRIVATE rootsmith::static)

add_custom_command(OUTPUT circle.c DEPENDS circle.poly
  COMMAND rootsmith::command generate ${CMAKE_CURRENT_SOURCE_DIR}/circle.poly -o circle.solver
  COMMAND rootsmith::command emit circle.solver --lang c -o circle.c)
add_executable(emitted standalone.c circle.c)
target_link_libraries(emitted PRIVATE m)
