/* Solving in a child of fork().
 *
 * The child has the Go runtime's memory and none of its threads. Go code still runs there so long as
 * it waits for no other thread, which takes a free scheduler slot, no lock held, and a collector that
 * is idle and stays so. The parent arranges these for the moment of the fork.
 *
 * Nothing hands a slot from one thread to another in the child, so one deputy thread keeps one and
 * runs every solve. Should entering Go fail all the same, it is a deputy that hangs, not the caller.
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
#include <dirent.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { absent, starting, ready };

/* turn is held across a fork, and in a child across a solve. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static int prepared;

static struct deputy {
  pthread_mutex_t lock; /* guards the rest */
  pthread_cond_t changed;
  int state;
  pthread_t thread;
  rs_batch *batch;
} deputy = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};

void rs_await_deputy(void) {
  pthread_mutex_lock(&deputy.lock);
  while (deputy.state != ready) pthread_cond_wait(&deputy.changed, &deputy.lock);
  pthread_mutex_unlock(&deputy.lock);
}

void rs_dismiss_deputy(void) {
  pthread_mutex_lock(&deputy.lock);
  deputy.state = absent;
  pthread_cond_broadcast(&deputy.changed);
  pthread_mutex_unlock(&deputy.lock);
}

/* The first candidate to get through Go and back becomes the deputy. */
static void *serve(void *unused) {
  goProbe();
  if (!rs_forked) goBeforeFork();
  pthread_mutex_lock(&deputy.lock);
  if (deputy.state == starting) {
    deputy.thread = pthread_self();
    for (deputy.state = ready; deputy.state == ready;) {
      if (deputy.batch) goSolve(deputy.batch);
      deputy.batch = NULL;
      pthread_cond_signal(&deputy.changed);
      pthread_cond_wait(&deputy.changed, &deputy.lock);
    }
  } else {
    pthread_detach(pthread_self());
  }
  pthread_mutex_unlock(&deputy.lock);
  return unused;
}

/* Call with deputy.lock held. A candidate takes none of the host's signals. */
static int start_candidate(pthread_t *thread) {
  sigset_t all, old;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &old);
  int started = pthread_create(thread, NULL, serve, NULL) == 0;
  pthread_sigmask(SIG_SETMASK, &old, NULL);
  if (started) deputy.state = starting;
  return started;
}

/* Counts the threads that are running or want to, where the system tells. */
static int running_threads(void) {
  int running = 0;
  DIR *threads = opendir("/proc/self/task");
  for (struct dirent *entry; threads && running < 2 && (entry = readdir(threads));) {
    char text[300];
    snprintf(text, sizeof text, "/proc/self/task/%s/stat", entry->d_name);
    FILE *file = entry->d_name[0] == '.' ? NULL : fopen(text, "re");
    if (!file) continue;
    running += fgets(text, sizeof text, file) && strstr(text, ") R ");
    fclose(file);
  }
  if (threads) closedir(threads);
  return running;
}

/* The runtime's threads take its locks on their way back to sleep. A busy host ends the wait by time. */
static void await_rest(void) {
  enum { nap_nanoseconds = 300000, quiet_naps = 3, most_naps = 60 };
  for (int naps = 0, quiet = 0; quiet < quiet_naps && naps < most_naps; naps++) {
    nanosleep(&(struct timespec){.tv_nsec = nap_nanoseconds}, NULL);
    quiet = running_threads() > 1 ? 0 : quiet + 1;
  }
}

static void before_fork(void) {
  pthread_mutex_lock(&turn);
  pthread_mutex_lock(&deputy.lock);
  pthread_t thread = deputy.thread;
  int serving = deputy.state == ready;
  prepared = !rs_forked && rs_open_count() > 0 && start_candidate(&thread);
  pthread_mutex_unlock(&deputy.lock);
  if (serving) rs_dismiss_deputy();
  if (serving || prepared) pthread_join(thread, NULL);
  if (prepared) await_rest();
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

/* Call with deputy.lock held. Each candidate gets twice the time of the one before: 5 s in all. */
static void find_deputy(void) {
  pthread_t thread;
  for (long wait = 80; wait < 3000 && deputy.state != ready && start_candidate(&thread); wait *= 2) {
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    long milliseconds = deadline.tv_nsec / 1000000 + wait;
    deadline.tv_sec += milliseconds / 1000;
    deadline.tv_nsec = milliseconds % 1000 * 1000000;
    while (deputy.state == starting && pthread_cond_timedwait(&deputy.changed, &deputy.lock, &deadline) == 0) {
    }
  }
}

rootsmith_status rs_solve_in_child(rs_batch *batch) {
  pthread_mutex_lock(&turn);
  pthread_mutex_lock(&deputy.lock);
  if (deputy.state == absent) find_deputy();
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
