/* The two ends of a latency measurement, with no protection in either.
 *
 *   wire echo IFACE          answers each SV frame with the same bytes, as GOOSE: the floor for any node
 *   wire sparse IFACE        the same, but only for frames that end in 1, as rarely as a node trips
 *   wire play IFACE SCRIPT   sends the script's frames on time, and prints the nanoseconds to each awaited answer
 *
 * A script is a run of `struct step`, written by script.py.
 */
#define _GNU_SOURCE
#include <linux/if_packet.h>
#include <linux/sockios.h>
#include <net/if.h>
#include <netinet/in.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <time.h>

#define SECOND_NS 1000000000LL
#define ETHERTYPE_SV 0x88ba
#define ETHERTYPE_GOOSE 0x88b8
#define NO_ANSWER (-1)

struct step {
    int64_t at_ns;
    int32_t frame_length;
    int32_t tail_length; /* of what the awaited answer ends in; NO_ANSWER if none is awaited */
    uint8_t frame[208];
    uint8_t tail[32];
};

static void fail(const char *what) {
    perror(what);
    exit(1);
}

static int packet_socket(const char *interface, uint16_t ethertype) {
    struct sockaddr_ll address = {0};
    address.sll_family = AF_PACKET;
    address.sll_protocol = htons(ethertype);
    address.sll_ifindex = (int)if_nametoindex(interface);
    int bus = socket(AF_PACKET, SOCK_RAW, 0);
    if (bus < 0 || address.sll_ifindex == 0 || bind(bus, (struct sockaddr *)&address, sizeof address) < 0)
        fail(interface);
    return bus;
}

static int64_t clock_ns(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * SECOND_NS + now.tv_nsec;
}

static _Noreturn void run_echo(const char *interface, int sparse) {
    int bus = packet_socket(interface, ETHERTYPE_SV);
    uint8_t octets[1536];
    while (1) {
        ssize_t length = recv(bus, octets, sizeof octets, 0);
        if (length < 14 || (sparse && octets[length - 1] != 1)) continue;
        octets[12] = ETHERTYPE_GOOSE >> 8;
        octets[13] = ETHERTYPE_GOOSE & 0xff;
        send(bus, octets, (size_t)length, 0);
    }
}

/* To the kernel's stamp on the answer. The tester's own wake-up depends on how often it waits, not on who answers. */
static int64_t await_answer(int bus, const struct step *step, int64_t sent_ns) {
    uint8_t octets[1536];
    ssize_t length;
    struct timespec arrival;
    while ((length = recv(bus, octets, sizeof octets, 0)) > 0)
        if (length >= step->tail_length && !memcmp(octets + length - step->tail_length, step->tail, step->tail_length)) {
            if (ioctl(bus, SIOCGSTAMPNS, &arrival) < 0) fail("time stamp");
            return arrival.tv_sec * SECOND_NS + arrival.tv_nsec - sent_ns;
        }
    return NO_ANSWER;
}

static void run_script(const char *interface, const char *path) {
    struct stat status;
    FILE *file = fopen(path, "rb");
    if (!file || stat(path, &status) < 0) fail(path);
    size_t count = (size_t)status.st_size / sizeof(struct step);
    struct step *steps = malloc(count * sizeof *steps);
    int64_t *delays_ns = calloc(count, sizeof *delays_ns);
    if (!steps || !delays_ns || fread(steps, sizeof *steps, count, file) != count) fail(path);

    int bus = packet_socket(interface, ETHERTYPE_GOOSE);
    struct timeval patience = {.tv_usec = 20000};
    setsockopt(bus, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    ioctl(bus, SIOCGSTAMPNS, &(struct timespec){0}); /* the first call turns stamping on */
    prctl(PR_SET_TIMERSLACK, 1);
    int64_t start_ns = clock_ns(CLOCK_MONOTONIC) + SECOND_NS / 20;
    for (size_t index = 0; index < count; index++) {
        const struct step *step = &steps[index];
        int64_t due_ns = start_ns + step->at_ns;
        struct timespec due = {due_ns / SECOND_NS, due_ns % SECOND_NS};
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
        while (recv(bus, NULL, 0, MSG_DONTWAIT | MSG_TRUNC) > 0) continue;
        int64_t sent_ns = clock_ns(CLOCK_REALTIME);
        if (send(bus, step->frame, (size_t)step->frame_length, 0) < 0) fail("send");
        if (step->tail_length != NO_ANSWER) delays_ns[index] = await_answer(bus, step, sent_ns);
    }
    for (size_t index = 0; index < count; index++)
        if (steps[index].tail_length != NO_ANSWER) printf("%lld\n", (long long)delays_ns[index]);
}

int main(int count, char **arguments) {
    if (count == 3 && strcmp(arguments[1], "echo") == 0) run_echo(arguments[2], 0);
    if (count == 3 && strcmp(arguments[1], "sparse") == 0) run_echo(arguments[2], 1);
    if (count == 4 && strcmp(arguments[1], "play") == 0) {
        run_script(arguments[2], arguments[3]);
        return 0;
    }
    fprintf(stderr, "usage: %s echo IFACE | sparse IFACE | play IFACE SCRIPT\n", arguments[0]);
    return 2;
}
