// Rootsmith for C++17: a header-only wrapper of rootsmith.h.
//
//   auto solver = rootsmith::solver::generate("input a\nunknown x\nequation x^2 == a");
//   rootsmith::results results;                      // reusable: it keeps its memory
//   for (auto root : solver.solve(results, 2.0)) std::cout << root[0] << '\n';
//
// A failure throws rootsmith::error. A solver serves any number of threads at once, each with
// results of its own. Eigen types are accepted where <Eigen/Core> can be included or already has
// been; define ROOTSMITH_NO_EIGEN to leave Eigen out.
//
// SPDX-License-Identifier: BSD-3-Clause
#ifndef ROOTSMITH_HPP
#define ROOTSMITH_HPP

#include <complex>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "rootsmith.h"

#ifndef ROOTSMITH_NO_EIGEN
#if __has_include(<Eigen/Core>)
#include <Eigen/Core>
#endif
#ifdef EIGEN_WORLD_VERSION
#define ROOTSMITH_HAS_EIGEN 1
#endif
#endif

namespace rootsmith {

// A failed call, with the library's message.
class error : public std::runtime_error {
 public:
  error(rootsmith_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
  rootsmith_status status() const noexcept { return status_; }

 private:
  rootsmith_status status_;
};

// How far the roots of one instance can be trusted; see rootsmith_instance_status.
enum class instance_status {
  ok = ROOTSMITH_INSTANCE_OK,
  incomplete = ROOTSMITH_INSTANCE_INCOMPLETE,
  degenerate = ROOTSMITH_INSTANCE_DEGENERATE,
  invalid = ROOTSMITH_INSTANCE_INVALID,
};

struct solve_options {
  bool polish = true;
  int threads = 1;  // the most threads for a batch; -1 is one for each core
};

// A declared input, unknown or output. Its name and shape belong to the solver.
using array = rootsmith_array;

namespace detail {

inline void check(rootsmith_status status) {
  if (status != ROOTSMITH_OK) throw error(status, rootsmith_last_error());
}

[[noreturn]] inline void refuse(const std::string &message) { throw error(ROOTSMITH_ERROR_ARGUMENT, message); }

struct deleter {
  void operator()(rootsmith_solver *solver) const noexcept { rootsmith_free(solver); }
  void operator()(void *memory) const noexcept { rootsmith_release(memory); }
  void operator()(rootsmith_job *job) const noexcept {
    rootsmith_job_cancel(job);
    rootsmith_job_finish(job, nullptr);
  }
};

// Calls a function of the C API whose last parameter receives text.
template <typename Function, typename... Arguments>
std::string text_of(Function function, Arguments... arguments) {
  char *text = nullptr;
  check(function(arguments..., &text));
  return std::unique_ptr<char, deleter>(text).get();
}

// The first size of an array, which is seen as that many rows by the rest.
inline std::size_t rows_of(const array &a) { return a.dimensions > 0 ? a.shape[0] : 1; }

inline std::string shape_text(std::size_t rows, std::size_t cols) {
  return std::to_string(rows) + " x " + std::to_string(cols);
}

// Refuses a matrix of another shape than the array's. A row passes for a column.
inline void check_shape(const array &a, std::size_t rows, std::size_t cols) {
  const std::size_t wanted = rows_of(a);
  const bool vectors = (rows == 1 || cols == 1) && (wanted == 1 || wanted == a.length);
  if (rows * cols != a.length || (rows != wanted && !vectors))
    refuse(std::string(a.name) + " is " + shape_text(wanted, wanted ? a.length / wanted : 0) + ", not " +
           shape_text(rows, cols));
}

template <typename T>
inline constexpr bool is_complex = false;
template <typename T>
inline constexpr bool is_complex<std::complex<T>> = true;

#ifdef ROOTSMITH_HAS_EIGEN
template <typename Derived>
std::true_type is_eigen(const Eigen::DenseBase<Derived> *);
std::false_type is_eigen(const void *);
#endif

// Appends a number, an Eigen matrix, or a container of numbers in column-major order.
template <typename Value>
void append(std::vector<double> &instance, const array &a, const Value &value) {
  const auto put = [&](const auto &number) {
    if (is_complex<std::decay_t<decltype(number)>> && !a.is_complex) refuse(std::string(a.name) + " must be real");
    instance.push_back(static_cast<double>(std::real(number)));
    if (a.is_complex) instance.push_back(static_cast<double>(std::imag(number)));
  };
  if constexpr (std::is_arithmetic_v<Value> || is_complex<Value>) {
    check_shape(a, 1, 1);
    put(value);
#ifdef ROOTSMITH_HAS_EIGEN
  } else if constexpr (decltype(is_eigen(&value))::value) {
    check_shape(a, static_cast<std::size_t>(value.rows()), static_cast<std::size_t>(value.cols()));
    const auto &matrix = value.eval();
    for (Eigen::Index j = 0; j < matrix.cols(); j++)
      for (Eigen::Index i = 0; i < matrix.rows(); i++) put(matrix(i, j));
#endif
  } else {
    if (std::size(value) != a.length)
      refuse(std::string(a.name) + " has " + std::to_string(a.length) + " entries, not " +
             std::to_string(std::size(value)));
    for (const auto &number : value) put(number);
  }
}

// Walks through anything that has operator[]. A small view is held by value, an owner by pointer.
template <typename Range, typename Item>
class iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Item;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = Item;

  iterator(Range range, std::size_t index) : range_(range), index_(index) {}
  Item operator*() const {
    if constexpr (std::is_pointer_v<Range>) return (*range_)[index_];
    else return range_[index_];
  }
  iterator &operator++() {
    ++index_;
    return *this;
  }
  iterator operator++(int) { return {range_, index_++}; }
  bool operator==(const iterator &other) const { return index_ == other.index_; }
  bool operator!=(const iterator &other) const { return index_ != other.index_; }

 private:
  Range range_;
  std::size_t index_;
};

}  // namespace detail

// One root: the unknowns, then the outputs. It is a view, valid until its results are used again.
template <typename Number>
class solution {
 public:
  solution(const Number *values, std::size_t size, double residual, int multiplicity)
      : values_(values), size_(size), residual_(residual), multiplicity_(multiplicity) {}

  const Number *data() const noexcept { return values_; }
  std::size_t size() const noexcept { return size_; }
  const Number &operator[](std::size_t i) const noexcept { return values_[i]; }

  // The entries of an unknown or output, column-major.
  const Number *data(const array &a) const {
    if (a.role == ROOTSMITH_INPUT || a.offset + a.length > size_)
      detail::refuse(std::string(a.name) + " is no part of this solution");
    return values_ + a.offset;
  }

#ifdef ROOTSMITH_HAS_EIGEN
  // An unknown or output as a matrix. Sizes that are given are checked.
  template <int Rows = Eigen::Dynamic, int Cols = Eigen::Dynamic>
  Eigen::Map<const Eigen::Matrix<Number, Rows, Cols>> matrix(const array &a) const {
    const std::size_t rows = Rows == Eigen::Dynamic ? detail::rows_of(a) : static_cast<std::size_t>(Rows);
    const std::size_t cols = Cols == Eigen::Dynamic ? (rows ? a.length / rows : 0) : static_cast<std::size_t>(Cols);
    detail::check_shape(a, rows, cols);
    return {data(a), static_cast<Eigen::Index>(rows), static_cast<Eigen::Index>(cols)};
  }
#endif

  // The relative backward error.
  double residual() const noexcept { return residual_; }
  int multiplicity() const noexcept { return multiplicity_; }

 private:
  const Number *values_;
  std::size_t size_;
  double residual_;
  int multiplicity_;
};

template <typename Number>
class basic_results;

// The roots of one instance. It is a view, valid until its results are used again.
template <typename Number>
class solution_set {
 public:
  solution_set(const basic_results<Number> &results, std::size_t instance) : results_(&results), instance_(instance) {}

  instance_status status() const noexcept { return static_cast<instance_status>(results_->statuses_[instance_]); }
  std::size_t size() const noexcept { return static_cast<std::size_t>(results_->counts_[instance_]); }
  bool empty() const noexcept { return size() == 0; }

  solution<Number> operator[](std::size_t k) const noexcept {
    const basic_results<Number> &r = *results_;
    const std::size_t i = instance_ * r.max_solutions_ + k;
    return {&r.values_[i * r.solution_size_], r.solution_size_, r.residuals_[i], r.multiplicities_[i]};
  }
  detail::iterator<solution_set, solution<Number>> begin() const { return {*this, 0}; }
  detail::iterator<solution_set, solution<Number>> end() const { return {*this, size()}; }

 private:
  const basic_results<Number> *results_;
  std::size_t instance_;
};

// The answers of the latest solve, an entry for each instance. Its type says which roots are wanted.
// Memory is kept, so a solve that is no larger than an earlier one allocates nothing.
template <typename Number>
class basic_results {
  static_assert(std::is_same_v<Number, double> || std::is_same_v<Number, std::complex<double>>);

 public:
  std::size_t size() const noexcept { return counts_.size(); }
  solution_set<Number> operator[](std::size_t instance) const noexcept { return {*this, instance}; }
  detail::iterator<const basic_results *, solution_set<Number>> begin() const { return {this, 0}; }
  detail::iterator<const basic_results *, solution_set<Number>> end() const { return {this, size()}; }

 private:
  friend class solver;
  friend class solution_set<Number>;

  std::size_t max_solutions_ = 0, solution_size_ = 0;
  std::vector<Number> values_;
  std::vector<double> residuals_, instance_;
  std::vector<std::int32_t> counts_, statuses_, multiplicities_;
};

using results = basic_results<double>;                        // asks for the real roots
using complex_results = basic_results<std::complex<double>>;  // asks for all roots

// The text of a built-in problem, such as "relpose_5pt".
inline std::string problem(const std::string &name) { return detail::text_of(rootsmith_problem, name.c_str()); }

// The text of a problem file, in any encoding that editors write.
inline std::string read_problem(const std::string &path) {
  return detail::text_of(rootsmith_read_problem, path.c_str());
}

// Finds the roots of one family of systems. It is immutable, and copies share one handle.
class solver {
 public:
  // Takes over a handle of the C API.
  explicit solver(rootsmith_solver *handle)
      : handle_(handle, detail::deleter()),
        input_size_(rootsmith_input_size(handle)),
        solution_size_(rootsmith_solution_size(handle)),
        max_solutions_(rootsmith_max_solutions(handle)) {
    if (max_solutions_ == 0) detail::refuse("the handle is null or has been freed");
    while (const array *a = rootsmith_array_at(handle, arrays_.size())) {
      arrays_.push_back(*a);
      inputs_ += a->role == ROOTSMITH_INPUT;
    }
  }

  // Generates a solver. on_progress, if given, is called on this thread ten times a second and at the
  // end; it cancels by returning false, which throws ROOTSMITH_ERROR_CANCELLED, or by throwing.
  static solver generate(const std::string &problem_text, const std::string &options_json = "{}",
                         const std::function<bool(const rootsmith_progress &)> &on_progress = nullptr) {
    rootsmith_job *started = nullptr;
    detail::check(rootsmith_job_start(problem_text.c_str(), nullptr, options_json.c_str(), &started));
    std::unique_ptr<rootsmith_job, detail::deleter> job(started);
    rootsmith_progress progress{};
    progress.struct_size = sizeof progress;
    while (on_progress && !progress.finished) {
      detail::check(rootsmith_job_wait(started, 0.1, &progress));
      if (!on_progress(progress)) throw error(ROOTSMITH_ERROR_CANCELLED, "the generation was cancelled");
    }
    return made_by(rootsmith_job_finish, job.release());
  }

  static solver load(const std::string &path) { return made_by(rootsmith_load, path.c_str()); }
  static solver from_bytes(std::string_view bytes) { return made_by(rootsmith_from_bytes, bytes.data(), bytes.size()); }

  void save(const std::string &path) const { detail::check(rootsmith_save(handle(), path.c_str())); }
  std::string to_bytes() const {
    void *bytes = nullptr;
    std::size_t length = 0;
    detail::check(rootsmith_to_bytes(handle(), &bytes, &length));
    return {static_cast<const char *>(std::unique_ptr<void, detail::deleter>(bytes).get()), length};
  }

  // For the calls of rootsmith.h that have no method here.
  const rootsmith_solver *handle() const noexcept { return handle_.get(); }

  std::size_t input_size() const noexcept { return input_size_; }
  std::size_t solution_size() const noexcept { return solution_size_; }
  std::size_t max_solutions() const noexcept { return max_solutions_; }

  // The inputs, unknowns and outputs, in that order.
  const std::vector<array> &arrays() const noexcept { return arrays_; }
  array find(std::string_view name) const {
    for (const array &a : arrays_)
      if (name == a.name) return a;
    std::string names;
    for (const array &a : arrays_) names += std::string(names.empty() ? "" : ", ") + a.name;
    detail::refuse("the solver has no " + std::string(name) + ", only " + names);
  }

  // Text on a topic of rootsmith_describe, such as "summary" or "report".
  std::string describe(const std::string &topic = "summary") const {
    return detail::text_of(rootsmith_describe, handle(), topic.c_str());
  }

  // A standalone solver in "c", "cpp", "matlab" or "python".
  std::string emit_source(const std::string &language, const std::string &options_json = "{}") const {
    return detail::text_of(rootsmith_emit, handle(), language.c_str(), options_json.c_str());
  }

  // Solves one instance, given its inputs in declared order. Each is a number, an Eigen matrix, or a
  // container of numbers in column-major order.
  template <typename Number, typename... Inputs>
  solution_set<Number> solve(basic_results<Number> &out, const Inputs &...inputs) const {
    return solve(out, solve_options(), inputs...);
  }

  template <typename Number, typename... Inputs>
  solution_set<Number> solve(basic_results<Number> &out, const solve_options &options, const Inputs &...inputs) const {
    if (sizeof...(inputs) != inputs_)
      detail::refuse("the solver takes " + std::to_string(inputs_) + " inputs, not " + std::to_string(sizeof...(inputs)));
    out.instance_.clear();
    [[maybe_unused]] const array *next = arrays_.data();
    (detail::append(out.instance_, *next++, inputs), ...);
    solve_batch(out, out.instance_.data(), 1, options);
    return out[0];
  }

  // Solves instances that lie end to end, each input_size() doubles. After a throw, out is empty.
  template <typename Number>
  void solve_batch(basic_results<Number> &out, const double *inputs, std::size_t instances,
                   const solve_options &options = {}) const {
    out.counts_.clear();
    if (instances > INT32_MAX) detail::refuse("a batch cannot have " + std::to_string(instances) + " instances");
    out.max_solutions_ = max_solutions_;
    out.solution_size_ = solution_size_;
    const auto reserve = [](auto &vector, std::size_t size) {
      if (vector.size() < size) vector.resize(size);
      return vector.data();
    };
    constexpr bool all = detail::is_complex<Number>;
    rootsmith_results room{};
    room.struct_size = sizeof room;
    room.values = reinterpret_cast<double *>(reserve(out.values_, instances * max_solutions_ * solution_size_));
    room.values_length = out.values_.size() * (all ? 2 : 1);
    room.residuals = reserve(out.residuals_, instances * max_solutions_);
    room.multiplicities = reserve(out.multiplicities_, instances * max_solutions_);
    room.statuses = reserve(out.statuses_, instances);
    room.counts = reserve(out.counts_, instances);

    rootsmith_solve_options request{};
    request.struct_size = sizeof request;
    request.roots = all ? ROOTSMITH_ROOTS_ALL : ROOTSMITH_ROOTS_REAL;
    request.skip_polish = !options.polish;
    request.threads = options.threads;
    const rootsmith_status status = instances ? rootsmith_solve(handle(), instances, inputs, &request, &room) : ROOTSMITH_OK;
    if (status != ROOTSMITH_OK) out.counts_.clear();
    detail::check(status);
  }

  template <typename Number>
  void solve_batch(basic_results<Number> &out, const std::vector<double> &inputs, const solve_options &options = {}) const {
    if (input_size_ == 0 || inputs.size() % input_size_ != 0)
      detail::refuse(std::to_string(inputs.size()) + " numbers are no whole instances of " + std::to_string(input_size_));
    solve_batch(out, inputs.data(), inputs.size() / input_size_, options);
  }

#ifdef ROOTSMITH_HAS_EIGEN
  // Solves the instance in each column. Columns that do not lie end to end are copied.
  template <typename Number>
  void solve_batch(basic_results<Number> &out, const Eigen::Ref<const Eigen::MatrixXd> &columns,
                   const solve_options &options = {}) const {
    if (static_cast<std::size_t>(columns.rows()) != input_size_)
      detail::refuse("an instance has " + std::to_string(input_size_) + " numbers, not " + std::to_string(columns.rows()));
    const double *inputs = columns.data();
    if (columns.outerStride() != columns.rows()) {
      out.instance_.resize(static_cast<std::size_t>(columns.size()));
      Eigen::MatrixXd::Map(out.instance_.data(), columns.rows(), columns.cols()) = columns;
      inputs = out.instance_.data();
    }
    solve_batch(out, inputs, static_cast<std::size_t>(columns.cols()), options);
  }
#endif

 private:
  template <typename Function, typename... Arguments>
  static solver made_by(Function function, Arguments... arguments) {
    rootsmith_solver *made = nullptr;
    detail::check(function(arguments..., &made));
    return solver(made);
  }

  std::shared_ptr<rootsmith_solver> handle_;
  std::size_t input_size_, solution_size_, max_solutions_, inputs_ = 0;
  std::vector<array> arrays_;
};

}  // namespace rootsmith

#endif  // ROOTSMITH_HPP
