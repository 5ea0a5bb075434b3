# Builds the example against an installed Rootsmith:
#   cmake -S examples/cpp -B build/example -DCMAKE_PREFIX_PATH=PREFIX -DCMAKE_BUILD_TYPE=Release
cmake_minimum_required(VERSION 3.16)
project(two_view CXX)

find_package(rootsmith REQUIRED)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)

add_executable(two_view main.cpp)
target_link_libraries(two_view PRIVATE rootsmith::rootsmith Eigen3::Eigen)

find_library(OPENGV_LIBRARY opengv)
if(OPENGV_LIBRARY)
  target_sources(two_view PRIVATE opengv_ransac.cpp)
  target_compile_definitions(two_view PRIVATE WITH_OPENGV)
  target_link_libraries(two_view PRIVATE ${OPENGV_LIBRARY})
endif()
