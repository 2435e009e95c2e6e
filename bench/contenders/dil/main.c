// Times flex and Bison on a buffer in memory:  program FILE PROBES
// It takes turns and answers as workers/warm.js does.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

int recognize(char *text, size_t length);

static char *read_file(const char *path, size_t *length) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) perror(path), exit(1);
  *length = ftell(file);
  rewind(file);
  char *text = calloc(*length + 2, 1);
  if (!text || fread(text, 1, *length, file) != *length) perror(path), exit(1);
  fclose(file);
  return text;
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

// 0 where the system does not say.
static long peak_bytes(void) {
  FILE *status = fopen("/proc/self/status", "r");
  if (!status) return 0;
  long kilobytes = 0;
  for (char line[256]; fgets(line, sizeof line, status);) sscanf(line, "VmHWM: %ld", &kilobytes);
  fclose(status);
  return kilobytes * 1024;
}

static void print_verdicts(const char *path) {
  size_t size;
  char *probes = read_file(path, &size);
  for (char *probe = probes; probe < probes + size; probe += strlen(probe) + 1) {
    size_t length = strlen(probe);
    char *copy = memcpy(calloc(length + 2, 1), probe, length);
    printf("%d", recognize(copy, length));
    free(copy);
  }
  free(probes);
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  size_t length;
  char *text = read_file(arguments[1], &length);
  setvbuf(stdout, NULL, _IOLBF, 0);
  puts("\"ready\"");
  for (double duration; scanf("%lf", &duration) == 1;) {
    double start = milliseconds(), elapsed;
    int runs = 0;
    do {
      if (!recognize(text, length)) return 1;
      runs++;
    } while ((elapsed = milliseconds() - start) < duration);
    printf("%f\n", elapsed / runs);
  }
  printf("{\"peak\":%ld,\"digest\":\"", peak_bytes());
  printf("%d", recognize(text, length));
  print_verdicts(arguments[2]);
  puts("\"}");
  return 0;
}
