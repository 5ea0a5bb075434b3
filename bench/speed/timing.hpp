// Clocks, and the peer that carries times from one machine to another.
#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <opengv/relative_pose/CentralRelativeAdapter.hpp>
#include <opengv/relative_pose/methods.hpp>

#include "scenes.hpp"

inline double microseconds(const std::function<void()> &work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

inline double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

// The time of one call of OpenGV's five-point solver.
inline double opengv_time() {
  constexpr size_t instances = 500;
  static const scenes::Set set = scenes::Maker().central(instances, 5, false);
  opengv::bearingVectors_t first(5), second(5);
  return microseconds([&] {
    for (const double *x = set.inputs.data(); x < set.inputs.data() + set.inputs.size(); x += 30) {
      for (int j = 0; j < 5; ++j) first[j] = Eigen::Vector3d(x + 3 * j), second[j] = Eigen::Vector3d(x + 15 + 3 * j);
      opengv::relative_pose::fivept_stewenius(opengv::relative_pose::CentralRelativeAdapter(first, second));
    }
  }) / instances;
}
