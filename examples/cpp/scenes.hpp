// Pairs of views with a known pose: a synthetic scene, and tracks read from a file.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "matches.hpp"

struct ViewPair {
  Matches matches;
  Pose truth;
};

struct Scene {
  double focal_px;
  std::vector<ViewPair> pairs;
};

// 20 pairs of views of 200 points in [-1, 1]^2 x [2, 6], with half a pixel of noise.
inline Scene synthetic_scene(std::mt19937 &random) {
  std::normal_distribution<double> normal;
  std::uniform_real_distribution<double> uniform(-1, 1);
  const auto direction = [&] { return Eigen::Vector3d{normal(random), normal(random), normal(random)}.normalized(); };
  Scene scene{800, std::vector<ViewPair>(20)};
  const auto observe = [&](const Eigen::Vector3d &point) {
    const Eigen::Vector3d noise{normal(random), normal(random), 0};
    return (point / point.z() + noise * 0.5 / scene.focal_px).normalized();
  };
  for (auto &[matches, truth] : scene.pairs) {
    const double angle = 0.5 * uniform(random);
    truth = {Eigen::AngleAxisd(angle, direction()).matrix(), direction()};
    matches = {Eigen::Matrix3Xd(3, 200), Eigen::Matrix3Xd(3, 200)};
    for (int i = 0; i < matches.x1.cols(); i++) {
      const Eigen::Vector3d point{uniform(random), uniform(random), 4 + 2 * uniform(random)};
      matches.x1.col(i) = observe(point);
      matches.x2.col(i) = observe(truth.R * point + truth.t);
    }
  }
  return scene;
}

// The numbers of each value that has this key in a JSON text, with nested lists flattened.
inline std::vector<std::vector<double>> numbers_at(const std::string &json, const std::string &key) {
  std::vector<std::vector<double>> values;
  const std::string quoted = '"' + key + '"';
  for (auto at = json.find(quoted); at != std::string::npos; at = json.find(quoted, at + 1)) {
    values.emplace_back();
    for (const char *next = &json[at + quoted.size()]; *next && *next != '"' && *next != '}';) {
      char *end;
      const double number = std::strtod(next, &end);
      if (end > next) values.back().push_back(number);
      next = std::max<const char *>(end, next + 1);
    }
  }
  return values;
}

// Reads {"focal_px": f, "pairs": [{"R": 3 x 3, "t": 3, "x1": 3 x n, "x2": 3 x n}, ...]}, where a
// matrix is a list of rows.
inline Scene read_scene(const std::string &path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  const std::string json(std::istreambuf_iterator<char>(file), {});
  const auto focal = numbers_at(json, "focal_px"), R = numbers_at(json, "R"), t = numbers_at(json, "t");
  const auto x1 = numbers_at(json, "x1"), x2 = numbers_at(json, "x2");
  if (focal.size() != 1 || focal[0].size() != 1 || R.empty() || t.size() != R.size() || x1.size() != R.size() ||
      x2.size() != R.size())
    throw std::runtime_error(path + " needs focal_px, and pairs that each have R, t, x1 and x2");
  const auto three_rows = [](const std::vector<double> &numbers) -> Eigen::Matrix3Xd {
    return Eigen::MatrixX3d::Map(numbers.data(), static_cast<Eigen::Index>(numbers.size() / 3), 3).transpose();
  };
  Scene scene{focal[0][0], {}};
  for (std::size_t i = 0; i < R.size(); i++) {
    if (R[i].size() != 9 || t[i].size() != 3 || x1[i].size() < 15 || x1[i].size() % 3 || x2[i].size() != x1[i].size())
      throw std::runtime_error(path + ": pair " + std::to_string(i + 1) + " has a matrix of the wrong shape");
    scene.pairs.push_back({{three_rows(x1[i]).colwise().normalized(), three_rows(x2[i]).colwise().normalized()},
                           {three_rows(R[i]), three_rows(t[i]).normalized()}});
  }
  return scene;
}

// Replaces a share of the second view's rays by random ones within its field of view.
inline Matches with_outliers(Matches matches, double share, std::mt19937 &random) {
  const Eigen::Matrix2Xd points = matches.x2.colwise().hnormalized();
  std::uniform_real_distribution<double> u(points.row(0).minCoeff(), points.row(0).maxCoeff());
  std::uniform_real_distribution<double> v(points.row(1).minCoeff(), points.row(1).maxCoeff());
  std::vector<int> order(points.cols());
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  order.resize(std::lround(share * static_cast<double>(order.size())));
  for (const int i : order) matches.x2.col(i) = Eigen::Vector3d{u(random), v(random), 1}.normalized();
  return matches;
}
