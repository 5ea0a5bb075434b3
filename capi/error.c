/* The last error of each thread. It lives on the heap: the Go runtime puts the library's
 * thread-local variables in the static area, of which dlopen has very little to give. */
#include "internal.h"

#include <stdarg.h>
#include <stdio.h>

#ifdef _WIN32
#include <windows.h>

static DWORD key;
static void WINAPI discard(void *message) { free(message); }
__attribute__((constructor)) static void create_key(void) { key = FlsAlloc(discard); }
static char *get_message(void) { return FlsGetValue(key); }
static int set_message(char *message) { return FlsSetValue(key, message); }
#else
#include <pthread.h>

static pthread_key_t key;
static int has_key;
/* The priority puts this before the constructors of a host that links the static archive. */
__attribute__((constructor(101))) static void create_key(void) { has_key = !pthread_key_create(&key, free); }
static char *get_message(void) { return has_key ? pthread_getspecific(key) : NULL; }
static int set_message(char *message) { return has_key && !pthread_setspecific(key, message); }
#endif

rootsmith_status rs_fail_with(rootsmith_status status, char *message) {
  char *old = get_message();
  free(set_message(message) ? old : message);
  return status;
}

rootsmith_status rs_fail(rootsmith_status status, const char *format, ...) {
  enum { room = 400 };
  char *message = malloc(room);
  if (message) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, room, format, arguments);
    va_end(arguments);
  }
  return rs_fail_with(status, message);
}

const char *rootsmith_last_error(void) {
  const char *message = get_message();
  return message ? message : "";
}
