/* The C# code is compiled once for each level of processor. A build that is too new would kill the host. */
#ifndef ADADEBAND_BUILDS_H
#define ADADEBAND_BUILDS_H

/* Exports.MessageInBytes is the same. */
enum { MESSAGE_SIZE = 512 };

/* A function of a build, and the pointer that takes its address. */
typedef struct {
    const char *name;
    void *pointer;
} build_function;

/* Loads and starts the best build in the folder, and finds its functions, whose list ends with a NULL name. Returns 1, or 0
 * with the cause in message; then none of them may be called. */
__attribute__((visibility("hidden"))) int load_best_build(const char *folder, const build_function *functions,
                                                          char message[MESSAGE_SIZE]);

#endif
