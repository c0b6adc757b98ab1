"""The service's job done with SciPy's FFT and with OpenCV: 8-bit sRGB in and out, in linear light."""
import os
from concurrent.futures import ThreadPoolExecutor

import cv2
import numpy as np
from scipy import fft

THREADS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
POOL = ThreadPoolExecutor(THREADS)

_values = np.linspace(0, 1, 256)
DECODE = np.where(_values > 0.04045, ((_values + 0.055) / 1.055) ** 2.4, _values / 12.92).astype(np.float32)
_light = np.linspace(0, 1, 65536)
ENCODE = (255 * np.where(_light > 0.0031308, 1.055 * _light ** (1 / 2.4) - 0.055, 12.92 * _light)).round().astype(np.uint8)


def weights(description):
    """The 2-D kernel from an answer of /v1/kernel."""
    total = 0
    for component, taps in zip(description["components"], description["taps"]):
        line = np.array(taps["real"]) + 1j * np.array(taps["imaginary"])
        total = total + ((component["cosine"] - 1j * component["sine"]) * np.outer(line, line)).real
    return (total * description["gain"]).astype(np.float32)


def scipy_fft(kernel, height, width):
    """A convolver of planes. The kernel's spectrum is made here, outside the timing."""
    margin = len(kernel) - 1
    size = (fft.next_fast_len(height + margin, real=True), fft.next_fast_len(width + margin, real=True))
    response = fft.rfft2(kernel, size, workers=THREADS)

    def convolve(plane):
        padded = cv2.copyMakeBorder(plane, *[margin // 2] * 4, cv2.BORDER_REFLECT)
        product = fft.rfft2(padded, size, workers=THREADS)
        product *= response
        return fft.irfft2(product, size, workers=THREADS, overwrite_x=True)[margin : margin + height, margin : margin + width]

    return convolve


def opencv(kernel, height, _width):
    """filter2D uses one thread, so each thread gets a band of rows."""
    reach = len(kernel) // 2
    cuts = np.linspace(0, height, THREADS + 1).astype(int)

    def convolve(plane):
        def band(top, bottom):
            first = max(0, top - reach)
            return cv2.filter2D(plane[first : bottom + reach], -1, kernel, borderType=cv2.BORDER_REFLECT)[top - first : bottom - first]

        return np.concatenate(list(POOL.map(band, cuts, cuts[1:])))

    return convolve


def blur(pixels, convolve):
    def encode(rows):
        return np.take(ENCODE, cv2.multiply(rows, 65535.0, dtype=cv2.CV_16U))

    planes = []
    for channel in cv2.split(pixels):
        light = convolve(cv2.LUT(channel, DECODE))
        planes.append(np.concatenate(list(POOL.map(encode, np.array_split(light, THREADS)))))
    return cv2.merge(planes)
