// Random noise-free scenes of two cameras, made without the library that they test.
#pragma once

#include <Eigen/Dense>
#include <random>
#include <vector>

namespace scenes {

using Eigen::Matrix3d;
using Eigen::Vector3d;

// Instances end to end, with the 3x3 matrix that each should give.
struct Set {
  std::vector<double> inputs;
  std::vector<Matrix3d> truths;
};

class Maker {
 public:
  // Two sets of unit rays; the truth is E, or F where the cameras share an unknown focal length.
  Set central(size_t instances, int points, bool unknown_focal) {
    Set set;
    for (size_t i = 0; i < instances; ++i) {
      const Matrix3d R = rotation();
      const Vector3d t = normal().normalized();
      const double focal = unknown_focal ? uniform(0.5, 2) : 1;
      const Matrix3d K = Vector3d(focal, focal, 1).asDiagonal();
      const Eigen::Matrix3Xd X = cloud(points);
      append(set, (K * X).colwise().normalized());
      append(set, (K * ((R * X).colwise() + t)).colwise().normalized());
      set.truths.push_back(K.inverse() * -R.colwise().cross(t) * K.inverse());
    }
    return set;
  }

  // Origins and unit directions of rays in two generalized cameras; the truth is R.
  Set generalized(size_t instances, int points) {
    Set set;
    for (size_t i = 0; i < instances; ++i) {
      const Matrix3d R = rotation();
      const Eigen::Matrix3Xd X = cloud(points), Y = (R * X).colwise() + normal().normalized().eval();
      for (const Eigen::Matrix3Xd *seen : {&X, &Y}) {
        Eigen::Matrix3Xd origins(3, points);
        for (auto origin : origins.colwise()) origin = 0.5 * normal();
        append(set, origins);
        append(set, (*seen - origins).colwise().normalized());
      }
      set.truths.push_back(R);
    }
    return set;
  }

 private:
  double uniform(double low, double high) { return std::uniform_real_distribution<>(low, high)(random_); }
  Vector3d normal() { return {gauss_(random_), gauss_(random_), gauss_(random_)}; }
  Matrix3d rotation() {
    const Vector3d axis = normal().normalized();
    return Eigen::AngleAxisd(uniform(0, 0.5), axis).toRotationMatrix();
  }

  Eigen::Matrix3Xd cloud(int points) {
    Eigen::Matrix3Xd X(3, points);
    for (auto point : X.colwise()) point = Vector3d{uniform(-1, 1), uniform(-1, 1), uniform(2, 6)};
    return X;
  }

  static void append(Set &set, const Eigen::Matrix3Xd &columns) {
    set.inputs.insert(set.inputs.end(), columns.data(), columns.data() + columns.size());
  }

  std::mt19937_64 random_{2026};
  std::normal_distribution<> gauss_;
};

// The distance between two matrices at unit norm, up to sign.
inline double distance(const Matrix3d &a, const Matrix3d &b) {
  return std::min((a.normalized() - b.normalized()).norm(), (a.normalized() + b.normalized()).norm());
}

}  // namespace scenes
