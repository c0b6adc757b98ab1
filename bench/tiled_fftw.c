// The plain blur by FFTW: overlap-save on square tiles, from 8-bit sRGB to 8-bit sRGB in linear light.
// A tile and the one below it share a complex transform, as its real and imaginary parts.
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CHANNELS = 3, WHITE = 65535 };

typedef struct {
  int size, pitch, reach;
  fftwf_plan there, back;
  float *response;  // real, since the kernel is symmetric
  float light_of[256];
  unsigned char level_of[WHITE + 1];
} Peer;

typedef struct {
  unsigned char *samples;
  int width, height;
} Picture;

static size_t cells(const Peer *p) { return (size_t)p->size * p->pitch; }

static fftwf_complex *empty_tile(const Peer *p) {
  return memset(fftwf_alloc_complex(cells(p)), 0, cells(p) * sizeof(fftwf_complex));
}

static fftwf_plan measured_plan(const Peer *p, fftwf_complex *tile, int direction) {
  int shape[] = {p->size, p->size}, stored[] = {p->size, p->pitch};
  return fftwf_plan_many_dft(2, shape, 1, tile, stored, 1, 0, tile, stored, 1, 0, direction, FFTW_MEASURE);
}

// All that can be done before the picture is known. The size is a power of two.
Peer *peer_new(const float *weights, int reach, int size) {
  Peer *p = malloc(sizeof(Peer));
  // With a pitch of a power of two, a column would crowd into a few sets of the cache.
  *p = (Peer){.size = size, .pitch = size + 8, .reach = reach};
  fftwf_complex *kernel = empty_tile(p);
  p->there = measured_plan(p, kernel, FFTW_FORWARD);
  p->back = measured_plan(p, kernel, FFTW_BACKWARD);
  memset(kernel, 0, cells(p) * sizeof(fftwf_complex));
  for (int y = -reach; y <= reach; y++)
    for (int x = -reach; x <= reach; x++) kernel[(y & (size - 1)) * p->pitch + (x & (size - 1))] = *weights++;
  fftwf_execute(p->there);
  p->response = fftwf_alloc_real(cells(p));
  for (size_t i = 0; i < cells(p); i++) p->response[i] = crealf(kernel[i]) * WHITE / ((float)size * size);
  fftwf_free(kernel);

  for (int level = 0; level < 256; level++) {
    double v = level / 255.0;
    p->light_of[level] = v > 0.04045 ? pow((v + 0.055) / 1.055, 2.4) : v / 12.92;
  }
  for (int light = 0; light <= WHITE; light++) {
    double v = (double)light / WHITE;
    p->level_of[light] = lround(255 * (v > 0.0031308 ? 1.055 * pow(v, 1 / 2.4) - 0.055 : 12.92 * v));
  }
  return p;
}

static int reflected(int position, int length) {
  while (position < 0 || position >= length) position = position < 0 ? ~position : 2 * length + ~position;
  return position;
}

static unsigned char *row_of(Picture picture, int y) {
  return picture.samples + (size_t)reflected(y, picture.height) * picture.width * CHANNELS;
}

static void load(const Peer *p, Picture from, const int *restrict offsets, int top, int channel, float *restrict tile) {
  const int size = p->size, kept = size - 2 * p->reach;
  for (int y = 0; y < size; y++, tile += 2 * p->pitch) {
    const unsigned char *upper = row_of(from, top - p->reach + y) + channel;
    const unsigned char *lower = row_of(from, top - p->reach + y + kept) + channel;
    for (int x = 0; x < size; x++) {
      tile[2 * x] = p->light_of[upper[offsets[x]]];
      tile[2 * x + 1] = p->light_of[lower[offsets[x]]];
    }
  }
}

static void store(const Peer *p, const float *tile, int left, int top, int channel, Picture to) {
  const int kept = p->size - 2 * p->reach, columns = fmin(kept, to.width - left);
  const unsigned char *restrict level_of = p->level_of;
  int rounded[2 * columns];
  for (int y = 0; y < kept && top + y < to.height; y++) {
    const float *results = tile + 2 * ((y + p->reach) * p->pitch + p->reach);
    for (int i = 0; i < 2 * columns; i++) {
      int light = results[i] + 0.5f;
      rounded[i] = light > WHITE ? WHITE : light > 0 ? light : 0;
    }
    for (int part = 0; part < 2 && top + y + part * kept < to.height; part++) {
      unsigned char *restrict samples = row_of(to, top + y + part * kept) + left * CHANNELS + channel;
      for (int x = 0; x < columns; x++) samples[x * CHANNELS] = level_of[rounded[2 * x + part]];
    }
  }
}

void peer_blur(const Peer *p, unsigned char *source, unsigned char *result, int width, int height, int threads) {
  const Picture from = {source, width, height}, to = {result, width, height};
  const int kept = p->size - 2 * p->reach;
#pragma omp parallel num_threads(threads)
  {
    fftwf_complex *tile = empty_tile(p);
    int offsets[p->size];
#pragma omp for collapse(2) schedule(dynamic)
    for (int top = 0; top < height; top += 2 * kept)
      for (int left = 0; left < width; left += kept) {
        for (int x = 0; x < p->size; x++) offsets[x] = CHANNELS * reflected(left - p->reach + x, width);
        for (int channel = 0; channel < CHANNELS; channel++) {
          load(p, from, offsets, top, channel, (float *)tile);
          fftwf_execute_dft(p->there, tile, tile);
          for (size_t i = 0; i < cells(p); i++) tile[i] *= p->response[i];
          fftwf_execute_dft(p->back, tile, tile);
          store(p, (float *)tile, left, top, channel, to);
        }
      }
    fftwf_free(tile);
  }
}
