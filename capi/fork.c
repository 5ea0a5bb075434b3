/* Solving in a child of fork().
 *
 * The child has the Go runtime's memory and none of its threads. Go code still runs there so long as
 * it waits for no other thread, which takes a free scheduler slot and a collector that is idle and
 * stays so. The parent arranges both for the moment of the fork.
 *
 * Nothing hands a slot from one thread to another in the child, so one deputy thread keeps one and
 * runs every solve. Its first call has a deadline: should the fork have caught a runtime lock held,
 * it is the deputy that hangs, and the caller gets an error.
 *
 * A new thread takes over the Go state of the thread that ended last, including any request to
 * yield, which nobody could serve in a child. So just before a fork a deputy ends, leaving a clean one. */
#include "_cgo_export.h"

int rs_forked;

#ifdef _WIN32
void rs_await_deputy(void) {}
void rs_dismiss_deputy(void) {}
rootsmith_status rs_solve_in_child(rs_batch *batch) {
  (void)batch;
  return ROOTSMITH_ERROR_UNSUPPORTED;
}
#else
#include <pthread.h>
#include <signal.h>
#include <time.h>

enum { absent, starting, ready };
enum { deadline_seconds = 5, settling_nanoseconds = 1000000 };

/* turn is held across a fork, and in a child across a solve. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static int prepared;

static struct deputy {
  pthread_mutex_t lock; /* guards batch, and changes of state */
  pthread_cond_t changed;
  _Atomic int state;
  pthread_t thread;
  struct timespec deadline;
  rs_batch *batch;
} deputy = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};

static void set_state(int state) {
  pthread_mutex_lock(&deputy.lock);
  deputy.state = state;
  pthread_cond_broadcast(&deputy.changed);
  pthread_mutex_unlock(&deputy.lock);
}

void rs_await_deputy(void) {
  pthread_mutex_lock(&deputy.lock);
  while (deputy.state != ready) pthread_cond_wait(&deputy.changed, &deputy.lock);
  pthread_mutex_unlock(&deputy.lock);
}

void rs_dismiss_deputy(void) { set_state(absent); }

static void *serve(void *unused) {
  goProbe();
  if (!rs_forked) goBeforeFork();
  pthread_mutex_lock(&deputy.lock);
  for (deputy.state = ready; deputy.state == ready;) {
    if (deputy.batch) goSolve(deputy.batch);
    deputy.batch = NULL;
    pthread_cond_signal(&deputy.changed);
    pthread_cond_wait(&deputy.changed, &deputy.lock);
  }
  pthread_mutex_unlock(&deputy.lock);
  return unused;
}

/* The deputy takes none of the host's signals. */
static int start_deputy(void) {
  sigset_t all, old;
  sigfillset(&all);
  clock_gettime(CLOCK_REALTIME, &deputy.deadline);
  deputy.deadline.tv_sec += deadline_seconds;
  set_state(starting);
  pthread_sigmask(SIG_SETMASK, &all, &old);
  int started = pthread_create(&deputy.thread, NULL, serve, NULL) == 0;
  pthread_sigmask(SIG_SETMASK, &old, NULL);
  if (!started) set_state(absent);
  return started;
}

static void before_fork(void) {
  pthread_mutex_lock(&turn);
  prepared = !rs_forked && rs_open_count() > 0 && start_deputy();
  if (prepared) {
    pthread_join(deputy.thread, NULL);
    /* The runtime's threads take its locks on their way back to sleep. */
    nanosleep(&(struct timespec){.tv_nsec = settling_nanoseconds}, NULL);
  } else if (deputy.state == ready) {
    rs_dismiss_deputy();
    pthread_join(deputy.thread, NULL);
  }
  rs_lock_handles();
}

static void in_parent(void) {
  rs_unlock_handles();
  if (prepared) goAfterFork();
  pthread_mutex_unlock(&turn);
}

static void in_child(void) {
  rs_forked = 1;
  deputy = (struct deputy){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
  rs_inherit_handles();
  rs_unlock_handles();
  pthread_mutex_unlock(&turn);
}

__attribute__((constructor)) static void watch_forks(void) { pthread_atfork(before_fork, in_parent, in_child); }

rootsmith_status rs_solve_in_child(rs_batch *batch) {
  pthread_mutex_lock(&turn);
  if (deputy.state == absent) start_deputy();
  pthread_mutex_lock(&deputy.lock);
  while (deputy.state == starting && pthread_cond_timedwait(&deputy.changed, &deputy.lock, &deputy.deadline) == 0) {
  }
  int is_ready = deputy.state == ready;
  if (is_ready) {
    batch->options.threads = 1;
    deputy.batch = batch;
    pthread_cond_signal(&deputy.changed);
    while (deputy.batch) pthread_cond_wait(&deputy.changed, &deputy.lock);
  }
  pthread_mutex_unlock(&deputy.lock);
  pthread_mutex_unlock(&turn);
  return is_ready ? ROOTSMITH_OK
                  : rs_fail(ROOTSMITH_ERROR_UNSUPPORTED,
                            "rootsmith_solve cannot work in this child: fork() caught the library at work on "
                            "another thread. Fork again, or start the child with exec or spawn");
}
#endif
