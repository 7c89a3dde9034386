/* Preloaded into whatever answers, to part its latency into waking, deciding and sending.
 * After each multicast frame has left, it appends to the file $STAMPS when the last frame was read and the send began.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

static ssize_t (*next_recv)(int, void *, size_t, int);
static ssize_t (*next_recvmsg)(int, struct msghdr *, int);
static ssize_t (*next_send)(int, const void *, size_t, int);
static int stamps;
static __thread int64_t read_ns __attribute__((tls_model("initial-exec")));

__attribute__((constructor)) static void begin(void) {
    next_recv = dlsym(RTLD_NEXT, "recv");
    next_recvmsg = dlsym(RTLD_NEXT, "recvmsg");
    next_send = dlsym(RTLD_NEXT, "send");
    stamps = open(getenv("STAMPS"), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644);
}

static int64_t utc_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static ssize_t noted(ssize_t length) {
    if (length > 0) read_ns = utc_ns();
    return length;
}

ssize_t recv(int bus, void *octets, size_t room, int flags) { return noted(next_recv(bus, octets, room, flags)); }

ssize_t recvmsg(int bus, struct msghdr *message, int flags) { return noted(next_recvmsg(bus, message, flags)); }

ssize_t send(int bus, const void *octets, size_t length, int flags) {
    int64_t times_ns[2] = {read_ns, utc_ns()};
    ssize_t sent = next_send(bus, octets, length, flags);
    const uint8_t *frame = octets;
    if (sent > 3 && frame[0] == 0x01 && frame[1] == 0x0c && frame[2] == 0xcd && write(stamps, times_ns, sizeof times_ns) < 0) abort();
    return sent;
}
