#include "system.h"

#include <dlfcn.h>
#include <libgen.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

static char own_path[PATH_MAX];
static const char *folder = "/";

/* The name that it was loaded by may be relative, and the host may change its folder before the first call. */
__attribute__((constructor)) static void find_own_folder(void)
{
    Dl_info own;
    if (dladdr(own_path, &own) && realpath(own.dli_fname, own_path)) folder = dirname(own_path);
}

const char *own_folder(void) { return folder; }

/* Here the runtime asks only the processor. */
int allowed_vector_bits(void) { return 512; }

int file_exists(const char *path) { return access(path, F_OK) == 0; }

void *open_library(const char *path, const char **cause)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) *cause = dlerror();
    return library;
}

void *find_symbol(void *library, const char *name) { return dlsym(library, name); }

void run_once(void (*function)(void))
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, function);
}

void run_in_child_of_fork(void (*function)(void)) { pthread_atfork(NULL, NULL, function); }
