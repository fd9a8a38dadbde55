/* The C# code is compiled once for each level of processor. A build that is too new would kill the host. */
#ifndef ADADEBAND_BUILDS_H
#define ADADEBAND_BUILDS_H

/* Exports.MessageInBytes is the same. */
enum { MESSAGE_SIZE = 512 };

/* Loads and starts the best build in the folder. Returns its dlopen handle, or NULL with the cause in message. */
__attribute__((visibility("hidden"))) void *load_best_build(const char *folder, char message[MESSAGE_SIZE]);

#endif
