// Preloaded under valgrind: marks what a program reads from standard input as undefined, so that
// memcheck reports every branch and every address that depends on it.
#include <sys/syscall.h>
#include <unistd.h>
#include <valgrind/memcheck.h>

ssize_t read(int file, void *buffer, size_t size) {
    ssize_t count = syscall(SYS_read, file, buffer, size);
    if (file == STDIN_FILENO && count > 0) VALGRIND_MAKE_MEM_UNDEFINED(buffer, count);
    return count;
}
