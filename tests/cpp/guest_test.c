/* The library as a guest in someone else's process: `guest_test LIBRARY`. It is loaded with dlopen,
 * so that the host can install signal handlers before it as well as after. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <rootsmith.h>
#include <setjmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#include "check.h"

enum { ROOTS = 4, BATCH = 37, MIB = 1 << 20 };

/* A circle and a hyperbola through (a, b), with the roots +-(a, b) and +-(b, a). */
static const char problem[] = "input a, b; unknown x, y; equation x^2 + y^2 == a^2 + b^2; equation x*y == a*b";

static const char *library_path;
static void *library;
static rootsmith_solver *solver;
static __typeof__(rootsmith_generate) *generate;
static __typeof__(rootsmith_solve) *solve;
static __typeof__(rootsmith_free) *free_solver;
static __typeof__(rootsmith_last_error) *last_error;

static void *symbol(const char *name) {
  void *address = dlsym(library, name);
  CHECK(address);
  return address;
}

static void open_library(void) {
  library = dlopen(library_path, RTLD_NOW | RTLD_LOCAL);
  CHECK(library);
  generate = symbol("rootsmith_generate");
  solve = symbol("rootsmith_solve");
  free_solver = symbol("rootsmith_free");
  last_error = symbol("rootsmith_last_error");
  CHECK(generate(problem, NULL, &solver) == ROOTSMITH_OK);
}

static void close_library(void) {
  free_solver(solver);
  CHECK(dlclose(library) == 0);
}

/* Solves instances that differ with the seed, and checks every root. */
static void solve_and_check(size_t instances, size_t seed) {
  double inputs[BATCH][2] = {{0}}, values[BATCH][ROOTS][2];
  int32_t counts[BATCH];
  rootsmith_results results = {.struct_size = sizeof results, .values = values[0][0],
                               .values_length = sizeof values / sizeof(double), .counts = counts};
  for (size_t i = 0; i < instances; i++) {
    inputs[i][0] = 1 + (double)(seed % 1009) / 1009;
    inputs[i][1] = 3 + (double)i / BATCH;
  }
  CHECK(solve(solver, instances, inputs[0], NULL, &results) == ROOTSMITH_OK);
  for (size_t i = 0; i < instances; i++) {
    CHECK(counts[i] == ROOTS);
    for (int k = 0; k < ROOTS; k++) {
      const double x = fabs(values[i][k][0]), y = fabs(values[i][k][1]);
      CHECK(fabs(fmin(x, y) - inputs[i][0]) < 1e-9 && fabs(fmax(x, y) - inputs[i][1]) < 1e-9);
    }
  }
}

static long resident_bytes(void) {
  long total, resident;
  FILE *file = fopen("/proc/self/statm", "r");
  CHECK(file && fscanf(file, "%ld %ld", &total, &resident) == 2);
  fclose(file);
  return resident * sysconf(_SC_PAGESIZE);
}

static void run_threads(size_t count, void *(*work)(void *)) {
  pthread_t threads[8];
  for (size_t i = 0; i < count; i++) CHECK(pthread_create(&threads[i], NULL, work, (void *)i) == 0);
  for (size_t i = 0; i < count; i++) CHECK(pthread_join(threads[i], NULL) == 0);
}

static void *solve_for_long(void *index) {
  for (size_t i = 0; i < 1000; i++) solve_and_check(i % 4 ? 1 : BATCH, 131 * (size_t)index + i);
  return NULL;
}

static void eight_threads_share_a_solver(void) { run_threads(8, solve_for_long); }

static void *solve_once(void *index) {
  CHECK(last_error()[0] == 0); /* no other thread's failure shows */
  solve_and_check(1, (size_t)index);
  CHECK(solve(solver, 1, NULL, NULL, NULL) == ROOTSMITH_ERROR_ARGUMENT && last_error()[0] != 0);
  return NULL;
}

static void short_lived_threads_leave_nothing(void) {
  for (int round = 0; round < 200; round++) run_threads(4, solve_once);
  const long before = resident_bytes();
  for (int round = 0; round < 1000; round++) run_threads(4, solve_once);
  CHECK(resident_bytes() - before < 2 * MIB); /* 500 bytes a thread */
}

static void a_million_solves_keep_memory_flat(void) {
  for (size_t i = 0; i < 10000; i++) solve_and_check(1, i);
  const long before = resident_bytes();
  for (size_t i = 0; i < 1000000; i++) solve_and_check(1, i);
  CHECK(resident_bytes() - before < MIB); /* a byte a solve */
}

static void the_library_survives_dlclose(void) {
  for (size_t round = 0; round < 10; round++) {
    close_library();
    usleep(1000); /* the runtime's threads go on meanwhile */
    open_library();
    solve_and_check(BATCH, round);
  }
}

static atomic_int received[NSIG];
static sigjmp_buf after_fault;

static void on_signal(int number) {
  received[number]++;
  if (number == SIGSEGV) siglongjmp(after_fault, 1);
}

static void handle(int number) {
  const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_ONSTACK | SA_RESTART};
  CHECK(sigaction(number, &action, NULL) == 0);
}

static void the_host_keeps_its_signals(void) {
  handle(SIGALRM); /* the others were installed before the library was loaded */
  struct itimerval often = {{0, 200}, {0, 200}}, never = {{0, 0}, {0, 0}};
  CHECK(setitimer(ITIMER_REAL, &often, NULL) == 0);
  for (int round = 0; round < 1000 && received[SIGALRM] < 200; round++) {
    rootsmith_solver *other;
    CHECK(generate(problem, NULL, &other) == ROOTSMITH_OK);
    free_solver(other);
    run_threads(2, solve_for_long);
  }
  CHECK(setitimer(ITIMER_REAL, &never, NULL) == 0 && received[SIGALRM] >= 200);

  CHECK(raise(SIGINT) == 0 && received[SIGINT] == 1);
  CHECK(raise(SIGTERM) == 0 && received[SIGTERM] == 1);

  int ends[2];
  CHECK(pipe(ends) == 0 && close(ends[0]) == 0);
  CHECK(write(ends[1], "x", 1) == -1 && received[SIGPIPE] == 1);

  volatile char *forbidden = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK(forbidden != MAP_FAILED);
  if (!sigsetjmp(after_fault, 1)) *forbidden = 1;
  CHECK(received[SIGSEGV] == 1);
  solve_and_check(BATCH, 0);
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  library_path = argv[1];
  handle(SIGINT);
  handle(SIGTERM);
  handle(SIGPIPE);
  handle(SIGSEGV);
  open_library();
  RUN(the_host_keeps_its_signals);
  signal(SIGINT, SIG_DFL);
  signal(SIGTERM, SIG_DFL);
  RUN(eight_threads_share_a_solver);
  RUN(short_lived_threads_leave_nothing);
  RUN(a_million_solves_keep_memory_flat);
  RUN(the_library_survives_dlclose);
  close_library();
  return 0;
}
