/* What the library asks of the operating system: system.c, or windows/system.c. Paths are in UTF-8. */
#ifndef ADADEBAND_SYSTEM_H
#define ADADEBAND_SYSTEM_H

#ifdef _WIN32
#define SEPARATOR "\\"
#define LIBRARY_SUFFIX ".dll"
#else
#define SEPARATOR "/"
#define LIBRARY_SUFFIX ".so"
#endif

enum { PATH_SIZE = 4096 };

#pragma GCC visibility push(hidden)

/* The folder of the file that holds this code. */
const char *own_folder(void);

/* The widest vectors whose registers it says that it keeps. The runtime ends the process if a build needs more. */
int allowed_vector_bits(void);

int file_exists(const char *path);

/* Returns NULL, with the cause in words, if it cannot be loaded. */
void *open_library(const char *path, const char **cause);

void *find_symbol(void *library, const char *name);

/* Only the first call runs its function, and the others wait for that. */
void run_once(void (*function)(void));

void run_in_child_of_fork(void (*function)(void));

#pragma GCC visibility pop

#endif
