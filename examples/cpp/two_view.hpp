// A two-view front end: the relative pose of calibrated cameras from matches with outliers.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <rootsmith.hpp>
#include <vector>

#include "matches.hpp"

class TwoViewEstimator {
 public:
  TwoViewEstimator()
      : solver_(rootsmith::solver::generate(rootsmith::problem("relpose_5pt"))), essential_(solver_.find("E")) {}

  // RANSAC. A batch of samples fills the solver's SIMD lanes, and so costs far less than its
  // samples would one by one. The estimate has no inliers if no pose was found.
  Estimate estimate(const Matches &matches, const RansacSettings &settings) {
    const int n = static_cast<int>(matches.x1.cols());
    if (n < 5) return {};
    points_.resize(n, 4);
    points_ << matches.x1.colwise().hnormalized().transpose(), matches.x2.colwise().hnormalized().transpose();
    order_.resize(n);
    std::iota(order_.begin(), order_.end(), 0);

    const double limit = settings.threshold * settings.threshold;
    double best_cost = std::numeric_limits<double>::infinity();
    Estimate best;
    double needed = settings.max_samples;
    while (best.samples < needed) {
      draw_samples(matches);
      solver_.solve_batch(results_, samples_);
      best.samples += batch_size;
      for (const auto sample : results_) {
        for (const auto root : sample) {
          const Eigen::Matrix3d E = root.matrix<3, 3>(essential_);
          measure(E);
          if (!(errors_.min(limit).sum() < best_cost)) continue;
          // Only now is the pose worth finding: matches behind a camera count as outliers.
          for (const Pose &pose : decompose(E)) {
            int inliers = 0;
            double cost = 0;
            for (int i = 0; i < n; i++) {
              const bool inlier = errors_[i] < limit && is_in_front(pose, matches.x1.col(i), matches.x2.col(i));
              inliers += inlier;
              cost += inlier ? errors_[i] : limit;
            }
            if (cost >= best_cost || inliers < 5) continue;
            best_cost = cost;
            best.pose = pose;
            best.inliers = inliers;
            const double all_inliers = std::pow(static_cast<double>(inliers) / n, 5);
            needed = std::min<double>(settings.max_samples, std::log1p(-settings.confidence) / std::log1p(-all_inliers));
          }
        }
      }
    }
    return best;
  }

 private:
  static constexpr int batch_size = 16;

  // An instance of relpose_5pt is five rays of the first camera, then five of the second.
  void draw_samples(const Matches &matches) {
    for (int sample = 0; sample < batch_size; sample++) {
      for (std::size_t k = 0; k < 5; k++) {
        std::swap(order_[k], order_[std::uniform_int_distribution<std::size_t>(k, order_.size() - 1)(random_)]);
        samples_.col(sample).segment<3>(3 * k) = matches.x1.col(order_[k]);
        samples_.col(sample).segment<3>(15 + 3 * k) = matches.x2.col(order_[k]);
      }
    }
  }

  // Sets errors_ to the squared Sampson distances from the constraint x2' E x1 = 0.
  void measure(const Eigen::Matrix3d &E) {
    const auto u1 = points_.col(0), v1 = points_.col(1), u2 = points_.col(2), v2 = points_.col(3);
    const auto a = E(0, 0) * u1 + E(0, 1) * v1 + E(0, 2), b = E(1, 0) * u1 + E(1, 1) * v1 + E(1, 2);
    const auto c = E(2, 0) * u1 + E(2, 1) * v1 + E(2, 2);
    const auto d = E(0, 0) * u2 + E(1, 0) * v2 + E(2, 0), e = E(0, 1) * u2 + E(1, 1) * v2 + E(2, 1);
    errors_ = (a * u2 + b * v2 + c).square() / (a.square() + b.square() + d.square() + e.square());
  }

  // The four poses with E ~ [t]x R. For a unit t, the cofactors of E are t t' R, and
  // [t]x E = (t t' - I) R, so that their difference is R.
  static std::array<Pose, 4> decompose(Eigen::Matrix3d E) {
    E *= std::sqrt(2.0) / E.norm();
    Eigen::Matrix3d cofactors, turned;
    for (int j = 0; j < 3; j++) cofactors.col(j) = E.col((j + 1) % 3).cross(E.col((j + 2) % 3));
    Eigen::Index longest;
    cofactors.colwise().squaredNorm().maxCoeff(&longest);
    const Eigen::Vector3d t = cofactors.col(longest).normalized();
    for (int j = 0; j < 3; j++) turned.col(j) = t.cross(E.col(j));
    const Eigen::Matrix3d first = cofactors - turned, second = cofactors + turned;
    return {{{first, t}, {first, -t}, {second, t}, {second, -t}}};
  }

  // Cheirality: whether d2 x2 = d1 R x1 + t holds with both depths positive.
  static bool is_in_front(const Pose &pose, const Eigen::Vector3d &x1, const Eigen::Vector3d &x2) {
    const Eigen::Vector3d ray = pose.R * x1, normal = x2.cross(ray);
    return pose.t.cross(x2).dot(normal) > 0 && pose.t.cross(ray).dot(normal) > 0;
  }

  rootsmith::solver solver_;
  rootsmith::array essential_;
  rootsmith::results results_;
  std::mt19937 random_{1};
  std::vector<int> order_;
  Eigen::MatrixXd samples_{30, batch_size};
  Eigen::ArrayX4d points_;  // a row for each match: its image points in both cameras
  Eigen::ArrayXd errors_;
};
