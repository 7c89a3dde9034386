/* The two ends of a latency measurement, with no protection in either.
 *
 *   wire echo IFACE          answers each SV frame with the same bytes, as GOOSE: the floor for any node
 *   wire sparse IFACE        the same, but only for frames that end in 1, as rarely as a node trips
 *   wire library IFACE LIB   answers each SV frame through libiec61850's subscriber and publisher
 *   wire play IFACE SCRIPT   sends the script's frames on time, and prints when each awaited answer was asked for, and its delay
 *   wire loop IFACE SCRIPT N sends a script of one second N times over, and awaits nothing
 *
 * A script is a run of `struct step`, written by script.py.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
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
#include <unistd.h>

#define SECOND_NS 1000000000LL
#define ETHERTYPE_SV 0x88ba
#define ETHERTYPE_GOOSE 0x88b8
#define NO_ANSWER (-1)
#define MAX_BURST 64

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

/* The wheel has no headers. Every argument that we pass fits a register. */
typedef void *(*function)(void *, void *, void *);
static void *library, *publisher, *data_set;
static function publish;

static void *call(const char *name, void *first, void *second, void *third) {
    function found = (function)dlsym(library, name);
    if (!found) fail(name);
    return found(first, second, third);
}

static void answer_sample(void *subscriber, void *parameter, void *asdu) { publish(publisher, data_set, NULL); }

static _Noreturn void run_library(char *interface, const char *path) {
    struct { uint8_t priority; uint16_t vlan, appid; uint8_t mac[6]; } address = {4, 0, 1, {1, 0x0c, 0xcd, 1, 0, 1}};
    if (!(library = dlopen(path, RTLD_NOW))) fail(dlerror());
    publish = (function)dlsym(library, "GoosePublisher_publish");
    publisher = call("GoosePublisher_create", &address, interface, NULL);
    call("GoosePublisher_setGoCbRef", publisher, "BAY1PROT/LLN0$GO$trip", NULL);
    call("GoosePublisher_setDataSetRef", publisher, "BAY1PROT/LLN0$trip", NULL);
    data_set = call("LinkedList_create", NULL, NULL, NULL);
    call("LinkedList_add", data_set, call("MmsValue_newBoolean", NULL, NULL, NULL), NULL);
    void *receiver = call("SVReceiver_create", NULL, NULL, NULL);
    void *subscriber = call("SVSubscriber_create", NULL, (void *)0x4000, NULL);
    call("SVSubscriber_setListener", subscriber, (void *)answer_sample, NULL);
    call("SVReceiver_setInterfaceId", receiver, interface, NULL);
    call("SVReceiver_addSubscriber", receiver, subscriber, NULL);
    call("SVReceiver_start", receiver, NULL, NULL);
    while (1) pause();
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

static struct step *read_script(const char *path, size_t *count) {
    struct stat status;
    FILE *file = fopen(path, "rb");
    if (!file || stat(path, &status) < 0) fail(path);
    *count = (size_t)status.st_size / sizeof(struct step);
    struct step *steps = malloc(*count * sizeof *steps);
    if (!steps || fread(steps, sizeof *steps, *count, file) != *count) fail(path);
    return steps;
}

static void sleep_until(int64_t due_ns) {
    struct timespec due = {due_ns / SECOND_NS, due_ns % SECOND_NS};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
}

/* Frames of one instant leave in one call, as those of synchronised merging units arrive together. */
static void run_loop(const char *interface, const char *path, int seconds) {
    size_t count;
    struct step *steps = read_script(path, &count);
    struct mmsghdr messages[MAX_BURST] = {0};
    struct iovec frames[MAX_BURST];
    int bus = packet_socket(interface, 0);
    prctl(PR_SET_TIMERSLACK, 1);
    int64_t start_ns = clock_ns(CLOCK_MONOTONIC);
    for (int second = 0; second < seconds; second++)
        for (size_t index = 0; index < count;) {
            int burst = 0;
            int64_t at_ns = steps[index].at_ns;
            for (; index < count && steps[index].at_ns == at_ns && burst < MAX_BURST; index++, burst++) {
                frames[burst] = (struct iovec){steps[index].frame, (size_t)steps[index].frame_length};
                messages[burst].msg_hdr = (struct msghdr){.msg_iov = &frames[burst], .msg_iovlen = 1};
            }
            sleep_until(start_ns + second * SECOND_NS + at_ns);
            if (sendmmsg(bus, messages, (unsigned)burst, 0) != burst) fail("send");
        }
}

static void run_script(const char *interface, const char *path) {
    size_t count;
    struct step *steps = read_script(path, &count);
    struct { int64_t sent_ns, delay_ns; } *times = malloc(count * sizeof *times);
    if (!times) fail(path);

    int bus = packet_socket(interface, ETHERTYPE_GOOSE);
    struct timeval patience = {.tv_usec = 20000};
    setsockopt(bus, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    ioctl(bus, SIOCGSTAMPNS, &(struct timespec){0}); /* the first call turns stamping on */
    prctl(PR_SET_TIMERSLACK, 1);
    int64_t start_ns = clock_ns(CLOCK_MONOTONIC) + SECOND_NS / 20;
    for (size_t index = 0; index < count; index++) {
        const struct step *step = &steps[index];
        sleep_until(start_ns + step->at_ns);
        while (recv(bus, NULL, 0, MSG_DONTWAIT | MSG_TRUNC) > 0) continue;
        times[index].delay_ns = NO_ANSWER;
        int64_t sent_ns = times[index].sent_ns = clock_ns(CLOCK_REALTIME);
        if (send(bus, step->frame, (size_t)step->frame_length, 0) < 0) fail("send");
        if (step->tail_length != NO_ANSWER) times[index].delay_ns = await_answer(bus, step, sent_ns);
    }
    for (size_t index = 0; index < count; index++)
        if (steps[index].tail_length != NO_ANSWER)
            printf("%lld %lld\n", (long long)times[index].sent_ns, (long long)times[index].delay_ns);
}

int main(int count, char **arguments) {
    if (count == 3 && strcmp(arguments[1], "echo") == 0) run_echo(arguments[2], 0);
    if (count == 3 && strcmp(arguments[1], "sparse") == 0) run_echo(arguments[2], 1);
    if (count == 4 && strcmp(arguments[1], "library") == 0) run_library(arguments[2], arguments[3]);
    if (count == 4 && strcmp(arguments[1], "play") == 0) run_script(arguments[2], arguments[3]);
    else if (count == 5 && strcmp(arguments[1], "loop") == 0) run_loop(arguments[2], arguments[3], atoi(arguments[4]));
    else {
        fputs("usage: see the top of wire.c\n", stderr);
        return 2;
    }
    return 0;
}
