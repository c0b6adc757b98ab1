openapi: 3.1.0
info:
  title: Defocus
  version: "1"
  description: |
    Blurs images the way a lens does.

    Word values ignore letter case and surrounding spaces, an empty value is an absent one, and
    lists are comma-separated or sent under a repeated key. An unknown parameter is an error. So are
    two different values for one parameter, and a parameter that has no effect on the chosen kernel.
servers:
  # Generators need an absolute address. A running service puts its own here, or behind a proxy leaves it out.
  - url: http://localhost:8080
  # A relative address holds behind a path prefix too.
  - url: .
# Keys are needed only where the operator has configured some.
security:
  - {}
  - bearer: []
  - apiKey: []
tags:
  - name: blur
  - name: kernels
  - name: service
paths:
  /v1/blur:
    post:
      tags: [blur]
      operationId: blur
      summary: Blur an image
      description: |
        Send the image as multipart, or as the raw body with any `Content-Type` or none: its bytes
        decide the format. Parameters go in the query, in form fields of the same names, or in a
        JSON part `options`.

        The same request gives the same bytes on instances that have the same release, settings, models, Java runtime,
        libraries and kind of processor. Between processors, such as those with AVX2 and with AVX-512, rounding can
        move a sample by a level or two, so compare pictures with a tolerance and not by their hash.

        Maps, faces, `regions`, `relativeRegions` or `tilt` say what stays sharp, and exclude one another. A depth map and a
        mask may come together, each as a part, `embedded` or from `estimate`. The mask's subject then stays sharp, and the rest
        follows the depth.
      parameters:
        - $ref: "#/components/parameters/radius"
        - $ref: "#/components/parameters/relativeRadius"
        - $ref: "#/components/parameters/kernel"
        - $ref: "#/components/parameters/aspect"
        - $ref: "#/components/parameters/highlights"
        - $ref: "#/components/parameters/highlightThreshold"
        - $ref: "#/components/parameters/grain"
        - $ref: "#/components/parameters/embedded"
        - $ref: "#/components/parameters/regions"
        - $ref: "#/components/parameters/relativeRegions"
        - $ref: "#/components/parameters/tilt"
        - $ref: "#/components/parameters/focus"
        - $ref: "#/components/parameters/focusPoint"
        - $ref: "#/components/parameters/focusRange"
        - $ref: "#/components/parameters/foreground"
        - $ref: "#/components/parameters/depthRange"
        - $ref: "#/components/parameters/invert"
        - $ref: "#/components/parameters/depthType"
        - $ref: "#/components/parameters/regionShape"
        - $ref: "#/components/parameters/feather"
        - $ref: "#/components/parameters/falloff"
        - $ref: "#/components/parameters/fill"
        - $ref: "#/components/parameters/fNumber"
        - $ref: "#/components/parameters/focalLength"
        - $ref: "#/components/parameters/sensorWidth"
        - $ref: "#/components/parameters/focusDistance"
        - $ref: "#/components/parameters/depthUnit"
        - $ref: "#/components/parameters/gamma"
        - $ref: "#/components/parameters/edge"
        - $ref: "#/components/parameters/format"
        - $ref: "#/components/parameters/quality"
        - $ref: "#/components/parameters/bitDepth"
        - $ref: "#/components/parameters/background"
        - $ref: "#/components/parameters/blurView"
        - $ref: "#/components/parameters/components"
        - $ref: "#/components/parameters/transition"
        - $ref: "#/components/parameters/ringWeight"
        - $ref: "#/components/parameters/method"
        - $ref: "#/components/parameters/profile"
        - $ref: "#/components/parameters/coefficients"
        - $ref: "#/components/parameters/scale"
        - $ref: "#/components/parameters/support"
        - $ref: "#/components/parameters/blades"
        - $ref: "#/components/parameters/roundness"
        - $ref: "#/components/parameters/rotation"
        - $ref: "#/components/parameters/hdr"
        - $ref: "#/components/parameters/width"
        - $ref: "#/components/parameters/height"
        - $ref: "#/components/parameters/precision"
        - $ref: "#/components/parameters/strict"
        - $ref: "#/components/parameters/ignoreWarnings"
        - $ref: "#/components/parameters/fit"
        - $ref: "#/components/parameters/position"
        - $ref: "#/components/parameters/brightness"
        - $ref: "#/components/parameters/saturation"
        - $ref: "#/components/parameters/lossless"
        - $ref: "#/components/parameters/colorSpace"
        - $ref: "#/components/parameters/metadata"
        - $ref: "#/components/parameters/estimate"
        - $ref: "#/components/parameters/frames"
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [image]
              properties:
                image:
                  type: string
                  format: binary
                  description: The image. The part may also be named `file`.
                depth:
                  type: string
                  format: binary
                  description: >-
                    A map of about the same proportions, or square, and of any size, in which white is near. It may be
                    any image, NumPy `.npy`, PFM or PGM. Distances and colour maps are recognised.
                mask:
                  type: string
                  format: binary
                  description: A picture of what stays sharp, which is white, or opaque where it has transparency.
                aperture:
                  type: string
                  format: binary
                  description: >-
                    Instead of `kernel` or `blades`, a picture of the shape that lights open into. White lets light
                    through, or opaque where it has transparency. Its longer side spans twice `radius`.
                options:
                  type: string
                  description: 'Parameters as a JSON object, such as `{"radius": 24}`.'
                  examples: ["{}"]
          application/octet-stream:
            schema: {type: string, format: binary}
          # Without a type, a TypeScript client that is generated with no options takes a Blob as its body.
          "*/*":
            schema: {format: binary}
      responses:
        "200":
          description: The blurred image, upright, with its resolution, its colour profile unless `colorSpace=srgb`, and what `metadata` keeps.
          headers:
            Server-Timing:
              description: Milliseconds spent in `queue`, `decode`, `blur` and `encode`, and in `estimate` if a model was asked.
              required: true
              schema: {type: string}
            Content-Disposition:
              description: A safe form of the upload's name.
              required: true
              schema: {type: string}
            X-Request-Id:
              description: The request's id in the log. It is the caller's own if one was sent in this header.
              required: true
              schema: {type: string}
            Defocus-Warning:
              description: What was left out, such as the later frames of an animation, and each guess about a map or aperture.
              schema: {type: string}
            Defocus-Focus:
              description: The point that was focused on, as `x,y` in the form of `focusPoint`. It is absent if no point gave the focus.
              schema: {type: string}
            Defocus-Warning-Codes:
              description: The `WarningCode` of each of those warnings, in the same order and separated by commas.
              schema: {type: string}
          content:
            image/jpeg:
              schema: {type: string, format: binary}
            image/png:
              schema: {type: string, format: binary}
            image/webp:
              schema: {type: string, format: binary}
            image/tiff:
              schema: {type: string, format: binary}
            image/avif:
              schema: {type: string, format: binary}
            image/x-exr:
              schema: {type: string, format: binary}
            image/gif:
              schema: {type: string, format: binary}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "408": {$ref: "#/components/responses/SlowUpload"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/Unsupported"}
        "422": {$ref: "#/components/responses/Damaged"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/inspect:
    post:
      tags: [blur]
      operationId: inspect
      summary: Say what a file is and holds
      description: Send the image as for a blur. Without `estimate`, no pixel is decoded, so damage among them goes unnoticed.
      parameters:
        - $ref: "#/components/parameters/inspectEstimate"
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [image]
              properties:
                image:
                  type: string
                  format: binary
                  description: The image. The part may also be named `file`.
          application/octet-stream:
            schema: {type: string, format: binary}
          "*/*":
            schema: {format: binary}
      responses:
        "200":
          description: What the file's headers say.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Inspection"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "408": {$ref: "#/components/responses/SlowUpload"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/Unsupported"}
        "422": {$ref: "#/components/responses/Damaged"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/kernel:
    get:
      tags: [kernels]
      operationId: getKernel
      summary: Describe a kernel
      description: |
        A round kernel is `f(x) = sum of exp(-envelope x^2) (cosine cos(frequency x^2) + sine sin(frequency x^2))`.
        The pixel at (i, j) has the weight `gain * f(scale * hypot(i, j) / radius)`, for
        `|i|, |j| <= ceil(radius * support / scale)`. With `blades`, `components` and `taps` are empty, and
        `terms` alone gives the weights.
      parameters:
        - $ref: "#/components/parameters/radius"
        - $ref: "#/components/parameters/kernel"
        - $ref: "#/components/parameters/aspect"
        - $ref: "#/components/parameters/components"
        - $ref: "#/components/parameters/transition"
        - $ref: "#/components/parameters/ringWeight"
        - $ref: "#/components/parameters/method"
        - $ref: "#/components/parameters/profile"
        - $ref: "#/components/parameters/coefficients"
        - $ref: "#/components/parameters/scale"
        - $ref: "#/components/parameters/support"
        - $ref: "#/components/parameters/blades"
        - $ref: "#/components/parameters/roundness"
        - $ref: "#/components/parameters/rotation"
      responses:
        "200":
          description: The kernel, with an `ETag` and `Cache-Control`.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Kernel"}
        "304": {description: The caller's copy is current.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/kernel/preview:
    get:
      tags: [kernels]
      operationId: previewKernel
      summary: Draw a kernel
      description: The picture is the same at every `radius`.
      parameters:
        - $ref: "#/components/parameters/view"
        - $ref: "#/components/parameters/size"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/radius"
        - $ref: "#/components/parameters/kernel"
        - $ref: "#/components/parameters/aspect"
        - $ref: "#/components/parameters/components"
        - $ref: "#/components/parameters/transition"
        - $ref: "#/components/parameters/ringWeight"
        - $ref: "#/components/parameters/method"
        - $ref: "#/components/parameters/profile"
        - $ref: "#/components/parameters/coefficients"
        - $ref: "#/components/parameters/scale"
        - $ref: "#/components/parameters/support"
        - $ref: "#/components/parameters/blades"
        - $ref: "#/components/parameters/roundness"
        - $ref: "#/components/parameters/rotation"
      responses:
        "200":
          description: The picture, with an `ETag` and `Cache-Control`.
          content:
            image/png:
              schema: {type: string, format: binary}
        "304": {description: The caller's copy is current.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/capabilities:
    get:
      tags: [service]
      operationId: getCapabilities
      summary: List what this instance can do
      responses:
        "200":
          description: The version, formats, kernels and limits, and the engine and codecs in use.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Capabilities"}
        "401": {$ref: "#/components/responses/Unauthorized"}
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: >-
        An API key, or a JSON Web Token that is signed by HS256 with an API key of at least 32 bytes and whose `exp`
        is at most a day ahead.
    apiKey: {type: apiKey, in: header, name: X-API-Key}
  # Defaults that depend on other parameters are in the descriptions. As schema defaults, tools
  # would send them with every request, also where they are an error.
  parameters:
    radius:
      name: radius
      in: query
      description: Pixels from the centre to the visible edge (half brightness); 16 by default. 0 changes no pixel.
      schema: {type: number, format: double, minimum: 0, maximum: 1000}
    relativeRadius:
      name: relativeRadius
      in: query
      description: Instead of `radius`, a fraction of the image's shorter side. It may come to more than the 1000 pixels that `radius` allows.
      schema: {type: number, format: double, minimum: 0, maximum: 0.5}
    kernel:
      name: kernel
      in: query
      description: >-
        A built-in shape; `disc` by default. `disc` is our ring-free design and `niemitalo` the published
        one. `ring` is hollow, `bubble` has a bright rim, and `soft` fades towards its edge.
      schema: {type: string, enum: [disc, niemitalo, ring, bubble, soft, gaussian]}
    aspect:
      name: aspect
      in: query
      description: Oval bokeh. The horizontal radius is `radius * aspect`, after any `rotation`. The picture's proportions are set by `fit`.
      schema: {type: number, format: double, minimum: 0.25, maximum: 4, default: 1}
    components:
      name: components
      in: query
      description: More is more exact and slower; 6 by default. `niemitalo` has 1 to 6, and 5 by default.
      schema: {type: integer, minimum: 1, maximum: 10}
    transition:
      name: transition
      in: query
      description: The width of the shape's edge over the radius of what lies inside it; 0.2 by default.
      schema: {type: number, format: double, minimum: 0.05, maximum: 1}
    ringWeight:
      name: ringWeight
      in: query
      description: How much more an error outside the shape counts than one inside; 30 by default. 1 is plain equiripple.
      schema: {type: number, format: double, minimum: 1, maximum: 1000}
    method:
      name: method
      in: query
      description: How the shape is designed; `equiripple` by default.
      schema: {type: string, enum: [equiripple, fourier]}
    profile:
      name: profile
      in: query
      description: >-
        Instead of `kernel`, any radial shape. Brightness at equal steps from the centre to `radius`,
        joined by straight lines, then zero (reached over `transition` if the last is not 0).
        Negative values are allowed.
      explode: false
      schema: {type: array, minItems: 2, maxItems: 256, items: {type: number, format: double}, examples: [[]]}
    coefficients:
      name: coefficients
      in: query
      description: Instead of `kernel`, your own components. Four numbers each - envelope, frequency, cosine, sine.
      explode: false
      schema: {type: array, minItems: 4, maxItems: 64, items: {type: number, format: double}, examples: [[]]}
    scale:
      name: scale
      in: query
      description: With `coefficients`, the value of x at `radius`; 1 by default.
      schema: {type: number, format: double, minimum: 0.000001, maximum: 1000000}
    support:
      name: support
      in: query
      description: With `coefficients`, the value of x at which the kernel ends. By default, where the envelopes fall under 1e-4 of the peak.
      schema: {type: number, format: double, minimum: 0.000001, maximum: 1000000}
    blades:
      name: blades
      in: query
      description: Instead of `kernel`, a regular polygon with so many sides, whose corners lie at `radius`.
      schema: {type: integer, minimum: 3, maximum: 12}
    roundness:
      name: roundness
      in: query
      description: With `blades`, how far the sides bow outwards, until at 1 they are the circle; 0 by default.
      schema: {type: number, format: double, minimum: 0, maximum: 1}
    rotation:
      name: rotation
      in: query
      description: With `blades` or an `aperture`, degrees clockwise; 0 by default, at which a corner points up.
      schema: {type: number, format: double, minimum: -360, maximum: 360}
    highlights:
      name: highlights
      in: query
      description: >-
        `auto` gives back what the sensor clipped: a lamp its strength and colour, and a white sky its brightness.
        A number from 0 to 1 says how much energy all small clipped areas regain.
      # It has no type, for the same reason as gamma.
      schema: {default: 0}
    highlightThreshold:
      name: highlightThreshold
      in: query
      description: With a number for `highlights`, the stored value, with 1 as white, from which a pixel's brightest channel counts as a light.
      schema: {type: number, format: double, minimum: 0, maximum: 1, default: 0.8}
    grain:
      name: grain
      in: query
      description: >-
        Noise that is put back where the blur took it away. It is a standard deviation from 0 to 30 in 8-bit levels,
        or `auto`, which matches the photo's own and is at least enough to hide bands; 0 by default.
      # It has no type, for the same reason as gamma.
      schema: {examples: [""]}
    embedded:
      name: embedded
      in: query
      description: >-
        Use the depth map, the portrait matte or both from an Apple HEIC or JPEG, or Google's Lens Blur or Dynamic Depth
        JPEG, whose sharp original is then used too, or an EXR's depth channel. The nearest depth is 1 and the farthest 0.
      schema: {type: string, enum: [depth, matte, "depth,matte"]}
    estimate:
      name: estimate
      in: query
      description: >-
        Have an installed model find what stays sharp in a plain photo. `depth` gives a depth map, and makes `auto` the default
        of `focusPoint`. `subject` gives a mask. `faces` gives an ellipse round each face, which is blurred in proportion
        to its size unless `radius` is given. Detection can miss a face, and only `fill` cannot be undone.
      schema: {type: string, enum: [depth, subject, "depth,subject", faces]}
    inspectEstimate:
      name: estimate
      in: query
      description: Also list the faces that the installed model finds.
      schema: {type: string, enum: [faces]}
    regions:
      name: regions
      in: query
      description: >-
        Up to 256 times `x,y,width,height`, in pixels of the upright image. These are blurred, and every other
        pixel keeps its value. They may also be sent as JSON objects with those four names, and the text `[]` blurs
        nothing. A blur is no safe way to hide text.
      explode: false
      schema: {type: array, minItems: 4, maxItems: 1024, items: {type: number, format: double, minimum: -10000000, maximum: 10000000}, examples: [[]]}
    relativeRegions:
      name: relativeRegions
      in: query
      description: Instead of `regions`, the same in fractions of the width and height.
      explode: false
      schema: {type: array, minItems: 4, maxItems: 1024, items: {type: number, format: double, minimum: -10, maximum: 10}, examples: [[]]}
    tilt:
      name: tilt
      in: query
      description: >-
        Tilt-shift. The line through `focusPoint`, this many degrees clockwise from level, is sharp. `abs(depth
        - focus)` is the distance from it over half the shorter side, at most 1.
      schema: {type: number, format: double, minimum: -180, maximum: 180}
    focus:
      name: focus
      in: query
      description: With a depth map, the depth that is sharp, from 0 (far) to 1 (near).
      schema: {type: number, format: double, minimum: 0, maximum: 1}
    focusPoint:
      name: focusPoint
      in: query
      description: >-
        Instead of `focus`, the depth at `x,y`, in fractions from the top left; `0.5,0.5` by default. The one word `auto`
        takes the point that the file states, or else the largest face if that model is installed, or else the subject that stands out near the middle.
      explode: false
      # Its items have no type, for the same reason as gamma. A generated client would drop a list unless this is an array.
      schema: {type: array, minItems: 1, maxItems: 2, items: {}, examples: [[]]}
    focusRange:
      name: focusRange
      in: query
      description: With a depth map or `tilt`, a pixel's blur radius is `radius * max(0, abs(depth - focus) - focusRange)`; 0.05 by default.
      schema: {type: number, format: double, minimum: 0, maximum: 1}
    foreground:
      name: foreground
      in: query
      description: With a depth map or `tilt`, the factor on the blur radius in front of the focus; 1 by default.
      schema: {type: number, format: double, minimum: 0, maximum: 1}
    depthRange:
      name: depthRange
      in: query
      description: >-
        `near,far` in the depth map's own units. These values count as the depths 1 and 0 in place of the map's
        extremes, so that a sequence stays steady. Values beyond them are held there.
      explode: false
      schema: {type: array, minItems: 2, maxItems: 2, items: {type: number, format: double, minimum: -1000000000000, maximum: 1000000000000}, examples: [[]]}
    invert:
      name: invert
      in: query
      description: The depth map's black is near, the mask's black stays sharp, or the regions or faces do. It changes nothing for distances, or for a mask that comes with a depth map.
      schema: {type: boolean, default: false}
    depthType:
      name: depthType
      in: query
      description: >-
        What a depth map holds; `auto` by default, which guesses and says so. In `disparity` larger is nearer.
        In `distance` larger is farther, and depth is its reciprocal, scaled to run from 0 to 1.
      schema: {type: string, enum: [auto, disparity, distance]}
    regionShape:
      name: regionShape
      in: query
      description: What of each region is blurred; `rectangle` by default, and `ellipse` for faces.
      schema: {type: string, enum: [rectangle, ellipse]}
    feather:
      name: feather
      in: query
      description: The pixels outside each region over which its effect fades; 0 by default.
      schema: {type: number, format: double, minimum: 0, maximum: 1000}
    falloff:
      name: falloff
      in: query
      description: >-
        With `feather`, `fade` mixes the whole blur with the sharp picture, and `radius` shrinks the radius across the
        feather; `fade` by default.
      schema: {type: string, enum: [fade, radius]}
    fill:
      name: fill
      in: query
      description: An sRGB colour in hex, with which the regions or faces are painted over and not blurred.
      schema: {type: string, pattern: "^#?([0-9a-fA-F]{3}){1,2}$", examples: [""]}
    fNumber:
      name: fNumber
      in: query
      description: >-
        With a map of distances, the blur of a real lens. Its radius is `focalLength^2 / (2 fNumber sensorWidth)
        * longer side * abs(1/distance - 1/focusDistance)`, with lengths in metres. `radius` is then the upper
        limit, and a tenth of the longer side by default.
      schema: {type: number, format: double, minimum: 0.5, maximum: 64}
    focalLength:
      name: focalLength
      in: query
      description: With `fNumber`, in millimetres; 50 by default.
      schema: {type: number, format: double, minimum: 1, maximum: 5000}
    sensorWidth:
      name: sensorWidth
      in: query
      description: With `fNumber`, the sensor's longer side in millimetres; 36 by default.
      schema: {type: number, format: double, minimum: 1, maximum: 1000}
    focusDistance:
      name: focusDistance
      in: query
      description: With `fNumber` and instead of `focusPoint`, the sharp distance in metres.
      schema: {type: number, format: double, minimum: 0.001, maximum: 1000000000000}
    depthUnit:
      name: depthUnit
      in: query
      description: >-
        With `fNumber`, the metres in one unit of the map. By default 1, or 0.001 for an uploaded map of
        integers.
      schema: {type: number, format: double, minimum: 0.000000001, maximum: 1000000}
    gamma:
      name: gamma
      in: query
      description: >-
        `auto` blurs in linear light, by the file's own curve (sRGB if it names none). A number g from
        0.2 to 8 blurs value^g and takes the g-th root; 1 is plain convolution.
      # It has no type, because generators make a class of two types that they cannot put into a query.
      schema: {default: auto}
    edge:
      name: edge
      in: query
      description: What lies beyond the image. `mirror` reflects the image (cba, abc), `clamp` repeats its last pixel, and `wrap` tiles it.
      schema: {type: string, enum: [mirror, clamp, wrap], default: mirror}
    format:
      name: format
      in: query
      description: >-
        By default the input's format, unless `Accept` or `bitDepth` excludes it. BMP gives PNG, and so does GIF without `frames=all`;
        HEIC, AVIF and JPEG XL give JPEG, or PNG if they have alpha. `auto` is AVIF or else WebP if `Accept` names it and
        it can hold the result, and otherwise the default. `same` is the input's format and sample type if we write
        them, and otherwise the default. `gif` is dithered to 256 sRGB colours.
      schema: {type: string, enum: [jpeg, png, webp, tiff, gif, avif, exr, auto, same]}
    frames:
      name: frames
      in: query
      description: >-
        `all` blurs every frame of a GIF, WebP or PNG animation, and keeps its delays and number of plays. The result has
        the input's format, or another of the three that `format` names; any other is refused. Maps and regions apply to every frame. A still
        is blurred as usual, and other files with several frames or pages are refused.
      schema: {type: string, enum: [first, all], default: first}
    lossless:
      name: lossless
      in: query
      description: >-
        WebP keeps every 8-bit sample, and takes no `quality`; `false` by default. If no format is named, the result is
        WebP unless it would be lossless anyway.
      schema: {type: boolean}
    colorSpace:
      name: colorSpace
      in: query
      description: "`srgb` converts the colours and embeds no profile. PQ and HLG are then tone mapped, unless `hdr=true`."
      schema: {type: string, enum: [keep, srgb], default: keep}
    metadata:
      name: metadata
      in: query
      description: >-
        `copyright` keeps creator, rights, credit and licence from EXIF, XMP or IPTC. `keep` adds captions, keywords,
        dates, camera and lens, and an EXR's header. Position, orientation, maker notes, thumbnails, originals and maps
        are never kept. The limit is 32 KiB by default, and values beyond it are left out with a warning.
      schema: {type: string, enum: [none, copyright, keep], default: none}
    quality:
      name: quality
      in: query
      description: For JPEG, WebP and AVIF. From 95, JPEG and AVIF keep colour at full resolution.
      schema: {type: integer, minimum: 1, maximum: 100, default: 90}
    bitDepth:
      name: bitDepth
      in: query
      description: For PNG and TIFF; the input's by default, and at least 8. For EXR, 16 asks for half floats. If `Accept` allows no format that holds it, a warning says so.
      schema: {type: integer, enum: [8, 16]}
    background:
      name: background
      in: query
      description: The sRGB hex colour that transparency is flattened on for JPEG.
      schema: {type: string, pattern: "^#?([0-9a-fA-F]{3}){1,2}$", default: ffffff}
    hdr:
      name: hdr
      in: query
      description: >-
        Blur light above white at its real strength, from a gain map, a PQ or HLG curve, or floats, and keep it:
        JPEG becomes Ultra HDR, AVIF and PNG are PQ, and TIFF and EXR are linear floats. WebP and GIF cannot hold it. By
        default it is true for PQ and HLG input where the output can hold it, and for floats that stay floats.
      schema: {type: boolean}
    width:
      name: width
      in: query
      description: >-
        The result is shrunk in linear light, in proportion, to be at most this wide. With `fit=cover` or `fit=pad` it
        is exactly this wide. All other parameters stay in the input's pixels.
      schema: {type: integer, minimum: 1}
    height:
      name: height
      in: query
      description: The same for its height.
      schema: {type: integer, minimum: 1}
    fit:
      name: fit
      in: query
      description: >-
        `inside`, the default, never enlarges. The other two need `width` and `height`, give exactly that size, and
        enlarge if need be. `cover` crops the blurred picture. `pad` lays the whole unblurred picture in the middle of
        what `cover` gives.
      schema: {type: string, enum: [inside, cover, pad]}
    position:
      name: position
      in: query
      description: >-
        With `fit=cover` or `fit=pad`, which part of the blurred picture is kept, as `x,y` in the manner of CSS's
        `object-position`. `0,0` keeps the left or the top; `0.5,0.5` by default.
      explode: false
      schema: {type: array, minItems: 2, maxItems: 2, items: {type: number, format: double, minimum: 0, maximum: 1}, examples: [[]]}
    brightness:
      name: brightness
      in: query
      description: CSS's filter `brightness()`, after the blur; 1 by default. With `fit=pad` it changes the backdrop alone.
      schema: {type: number, format: double, minimum: 0, maximum: 2}
    saturation:
      name: saturation
      in: query
      description: CSS's filter `saturate()`, after `brightness`; 1 by default. With `fit=pad` it changes the backdrop alone.
      schema: {type: number, format: double, minimum: 0, maximum: 2}
    precision:
      name: precision
      in: query
      description: >-
        With `draft`, the picture is shrunk first and blurred afterwards, and a JPEG is decoded at a reduced size.
        That is much faster for a small result. On a photo it stays within 2 levels of `exact` on average, and is
        not shifted. It needs `width` or `height`.
      schema: {type: string, enum: [exact, draft], default: exact}
    strict:
      name: strict
      in: query
      description: A request that would get a warning gets a 422 instead, which lists them in `warnings`.
      schema: {type: boolean, default: false}
    ignoreWarnings:
      name: ignoreWarnings
      in: query
      description: The codes of warnings that are neither given nor a cause for `strict` to fail.
      explode: false
      schema: {type: array, items: {$ref: "#/components/schemas/WarningCode"}, examples: [[]]}
    blurView:
      name: view
      in: query
      description: >-
        `radius` answers with each pixel's blur radius in place of the picture, as a 16-bit grey PNG in which
        white is `radius`. `depth` answers with the depth map as it was understood, as a 16-bit grey PNG in which
        white is near.
      schema: {type: string, enum: [image, radius, depth], default: image}
    view:
      name: view
      in: query
      description: >-
        `kernel` is the 2-D kernel out to 1.5 radii, with mid grey as zero. `real`, `imaginary`,
        `magnitude` and `phase` show that part of one complex `component`, or of their weighted sum.
        `components` is a labelled sheet, `profile` a plot against the target, and `bokeh` a point of
        light as a photograph shows it. `blades` has only `kernel` and `bokeh`.
      schema: {type: string, enum: [kernel, real, imaginary, magnitude, phase, components, profile, bokeh], default: kernel}
    size:
      name: size
      in: query
      description: The picture's side in pixels.
      schema: {type: integer, minimum: 32, maximum: 2048, default: 512}
    component:
      name: component
      in: query
      description: The one component to show, counted from 0; all by default.
      schema: {type: integer, minimum: 0, maximum: 15}
  responses:
    BadRequest:
      description: Bad parameters, all listed in `errors`; no image; an output format that cannot hold the image; a model that is not installed; or too much work.
      content: &problem
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    TooLarge:
      description: Too many bytes or pixels, or more than this instance's memory could ever hold.
      content: *problem
    Unsupported:
      description: Not an image that this instance reads, or a format that it lacks a library to write.
      content: *problem
    Damaged:
      description: A damaged or cut-off image; a map whose proportions differ from the image's, or with no known value; nothing `embedded`; an aperture that lets no light through; or a warning under `strict`.
      content: *problem
    Unauthorized:
      description: API keys are configured, and neither a key nor a valid token was sent.
      content: *problem
    SlowUpload:
      description: The upload stalled or took too long.
      content: *problem
    Busy:
      description: The queue or the space for uploads is full.
      headers:
        Retry-After:
          description: Seconds to wait before sending the request again.
          required: true
          schema: {type: integer}
      content: *problem
    Unavailable:
      description: The deadline passed, a worker process was ended, a model is broken, or the service is shutting down.
      content: *problem
  schemas:
    Problem:
      type: object
      description: An RFC 9457 problem. `detail` names the cause and the remedy.
      required: [type, title, status, code, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        code: {$ref: "#/components/schemas/ErrorCode"}
        detail: {type: string}
        errors:
          type: array
          items: {$ref: "#/components/schemas/Violation"}
        warnings:
          type: array
          items: {$ref: "#/components/schemas/Warning"}
    Warning:
      type: object
      required: [code, detail]
      properties:
        code: {$ref: "#/components/schemas/WarningCode"}
        detail: {type: string}
    # The codes are tables and not enums, since a generated client fails on a value that was added later.
    ErrorCode:
      type: string
      description: |
        What went wrong. A code never changes its meaning, and later versions may add more.

        | Code | Status | Meaning |
        |---|---|---|
        | `invalid-parameter` | 400 | A parameter or part is unknown, out of range, in conflict with another, or of no effect. `errors` lists them. |
        | `missing-image` | 400 | No image was sent. |
        | `empty-file` | 400 | A depth map, mask or aperture has a file name but no bytes. |
        | `malformed-request` | 400 | The request is not well-formed HTTP or multipart, or was cut off. |
        | `too-much-work` | 400 | The job's estimate is over this instance's limit. |
        | `too-large-for-format` | 400 | The result is larger than its format can hold. |
        | `model-missing` | 400 | `estimate` names a model that is not installed. |
        | `missing-api-key` | 401 | API keys are configured, and none was sent. |
        | `invalid-api-key` | 401 | The API key matches none that is configured. |
        | `invalid-token` | 401 | The token is not signed by HS256 with a key of at least 32 bytes, or its `exp` is missing or over a day ahead, or its `nbf` is still ahead. |
        | `expired-token` | 401 | The token's `exp` has passed. A new token will do. |
        | `origin-not-allowed` | 403 | A browser asked whether a page of an unlisted origin may call the service. |
        | `not-found` | 404 | There is no such route. |
        | `method-not-allowed` | 405 | The route takes other methods. |
        | `upload-timeout` | 408 | The upload stalled or took too long. |
        | `upload-too-large` | 413 | The request has too many bytes. |
        | `too-many-pixels` | 413 | An image, a map or an enlarged result has too many pixels, in all or along one side. |
        | `too-many-frames` | 413 | With `frames=all`, the animation has more frames than the limit. |
        | `animation-too-large` | 413 | With `frames=all`, the result would have more bytes than the limit. |
        | `metadata-too-large` | 413 | The metadata that holds a file's depth map is too large to read. |
        | `too-much-memory` | 413 | The job needs more memory than this instance can ever give it. |
        | `unsupported-input` | 415 | A file is no image, or is of a kind that this instance does not read. |
        | `unsupported-output` | 415 | This instance lacks the library to write the format. |
        | `damaged-image` | 422 | A file is damaged or cut off. |
        | `not-embedded` | 422 | The file does not hold the map that `embedded` names. |
        | `map-wrong-proportions` | 422 | A map is not square and does not have the image's proportions, even when turned or rounded. |
        | `map-without-values` | 422 | Every value in a map is unknown. |
        | `dark-aperture` | 422 | The aperture lets no light through. |
        | `strict-warnings` | 422 | The request has `strict=true` and would get warnings. `warnings` lists them. |
        | `busy` | 429 | A queue or the space for uploads is full, or the job waited too long. |
        | `cancelled` | 499 | The client closed its connection. |
        | `internal-error` | 500 | The service has a fault of its own, which is in its log. |
        | `deadline-exceeded` | 503 | The job was stopped at the deadline. |
        | `worker-unavailable` | 503 | The worker process of a codec or model could not start or was killed, or an encoder crashed. |
        | `model-broken` | 503 | An installed model cannot be loaded or run, or does not have the inputs and outputs of its kind. Sending the request again does not help. |
        | `shutting-down` | 503 | The instance is stopping. |
        | `http-error` | any | The web server refused the request for another reason, which the status gives. |
    WarningCode:
      type: string
      description: |
        What was left out or guessed. A code never changes its meaning, and later versions may add more.

        | Code | Meaning |
        |---|---|
        | `frames-dropped` | Only the first frame or page of the image was used. `frames=all` keeps all frames of a GIF, WebP or PNG. |
        | `end-marker-missing` | With `frames=all`, a GIF ends behind a frame without its end marker, so later frames may have been cut off. |
        | `delays-changed` | The result is a GIF, which cannot show some frames as briefly or as long as the input does. |
        | `extra-pictures-dropped` | A JPEG holds further pictures, such as a preview, which were left out. |
        | `channels-dropped` | Extra channels or layers were left out, or an EXR result lacks the input's depth channel, which was not used. |
        | `profile-ignored` | The colour profile or named colour space is damaged, is not read, or does not suit the image. |
        | `chunk-ignored` | A PNG chunk that affects the picture has a wrong checksum. |
        | `palette-missing` | A GIF has no palette, so it is black. |
        | `non-finite-replaced` | NaN or infinite samples in the image were replaced from their neighbours. |
        | `gain-map-dropped` | The image's gain map was left out, and the request did not say `hdr=false`. |
        | `gain-map-damaged` | The gain map is unreadable, so the ordinary picture was used. |
        | `no-hdr-content` | The request has `hdr=true`, and the image has no light above white. |
        | `light-without-alpha-dropped` | The format cannot keep light in pixels whose alpha is 0. |
        | `blur-cut-off` | An EXR without alpha has a data window that does not fill its picture. The result keeps that window, and loses the blur beyond it. |
        | `bit-depth-changed` | No format that `Accept` allows can hold `bitDepth`. |
        | `lossless-made-lossy` | A lossless WebP came back lossy, and the request had no `lossless`, `quality` or other `format` that asked for that. |
        | `metadata-damaged` | A block of metadata is damaged or too large to read, so `metadata` may have kept less than the file has. |
        | `metadata-shortened` | Some values of the metadata were left out, because all of them are over the limit of size. |
        | `aspect-is-not-a-crop` | Beside `width` and `height` and without `fit`, `aspect` has their proportions or those of 16:9. It only makes the bokeh oval. |
        | `pad-hides-nothing` | With `fit=pad`, the regions are blurred only in the backdrop, and show in the sharp picture on top of it. |
        | `map-stretched` | A map that is square, or whose sides a model rounded, was stretched over an image of other proportions. |
        | `map-turned` | A map has the proportions of the image as it is stored, and was turned by the image's orientation tag. |
        | `map-channel-used` | A map has values in only one colour channel, which was used. |
        | `map-alpha-used` | A depth map is of one colour, so its alpha was used. |
        | `map-colours-decoded` | A map is coloured with a known ramp, which was read back into values. |
        | `map-brightness-used` | A map is in other colours, so only its brightness was used. |
        | `map-read-as-8-bits` | A 16-bit map has no value above 255. |
        | `map-read-as-distances` | A depth map was taken to hold distances, in which larger is farther. |
        | `map-sign-dropped` | A map's distances are negative. |
        | `map-holes-filled` | Unknown values in a map were filled from their neighbours. |
        | `map-strays-replaced` | Stray samples, or outlines that were antialiased against empty areas, were too near and were replaced by their neighbours. |
        | `map-may-be-reversed` | A depth map was used as it is, though near and far may be swapped. |
        | `map-rescaled` | A map has values outside 0 to 1, and was scaled to that range. |
        | `map-not-metric` | With `fNumber`, the distances of an embedded or estimated map are not true metres. |
        | `depth-type-ignored` | The file states what its depth holds, so `depthType` was not used. |
        | `mask-alpha-ignored` | A mask is black and white, so its few transparent pixels were ignored. |
        | `mask-read-as-labels` | A mask holds class numbers, colours or the strokes of a translucent brush, of which all but 0 or black count as the subject. |
        | `mask-read-as-logits` | A mask's background is well below 0, so its values were taken for a model's logits. |
        | `mask-without-subject` | A mask marks no subject, so it keeps nothing sharp. |
        | `regions-outside` | Some regions lie wholly outside the image. |
        | `regions-without-area` | Some regions have a width or height of 0, and were left out. |
        | `regions-blank` | The regions are an empty text, which counts as absent, so the whole picture was blurred. |
        | `no-faces` | `estimate=faces` found no face. |
        | `faces-barely-blurred` | The radius that was given is under a tenth of the size of a face, who can then still be recognised. |
        | `focus-without-faces` | The faces model is broken, so an automatic focus was chosen without it. |
        | `nothing-blurred` | The depth, mask, tilt or regions leave the whole picture sharp. |
        | `radius-limited` | With `fNumber`, the lens would blur some depths by more than `radius` allows. |
        | `aperture-alpha-ignored` | An aperture is black and white, so its few transparent pixels were ignored. |
        | `aperture-dark-on-white` | An aperture is dark on white, and may be meant the other way round. |
    Violation:
      type: object
      required: [parameter, detail]
      properties:
        parameter: {type: string}
        detail: {type: string}
    Inspection:
      type: object
      required: [format, width, height, frames, bitDepth, alpha, hdr, embedded]
      properties:
        format: {type: string}
        width: {type: integer, description: Upright.}
        height: {type: integer, description: Upright.}
        frames: {type: integer, description: "The number of frames or pages, which is 1 for a still."}
        bitDepth: {type: integer, description: "The bits of a decoded sample: 8, 16, or 32 for floats."}
        alpha: {type: boolean}
        hdr: {type: boolean, description: "Whether the file has a gain map, a PQ or HLG curve, or floats, and so can hold light above white."}
        embedded:
          type: array
          items: {type: string, enum: [depth, matte, gainMap]}
        faces:
          type: array
          description: With `estimate=faces`, each face from the largest down. The list can be sent as `regions`.
          items: {$ref: "#/components/schemas/Face"}
    Face:
      type: object
      description: A box from the forehead to the chin, in pixels of the upright image.
      required: [x, "y", width, height, score]
      properties:
        x: {type: integer}
        "y": {type: integer}
        width: {type: integer}
        height: {type: integer}
        score: {type: number, format: double, description: "The model's confidence, from 0 to 1."}
    Kernel:
      type: object
      required: [components, scale, support, taps, gain, terms]
      properties:
        components:
          type: array
          items: {$ref: "#/components/schemas/Component"}
        scale: {type: number, format: double}
        support: {type: number, format: double}
        ripple: {$ref: "#/components/schemas/Ripple"}
        taps:
          type: array
          description: Each component's unweighted 1-D samples at `radius`, from one end to the other.
          items: {$ref: "#/components/schemas/Taps"}
        horizontalTaps:
          type: array
          description: The samples along a row, present when `aspect` makes them differ from `taps`.
          items: {$ref: "#/components/schemas/Taps"}
        gain:
          type: number
          format: double
          description: The factor that makes the 2-D weights sum to 1.
        terms:
          type: array
          description: >-
            Real 1-D weights whose outer products add up to the 2-D weights at `radius`, laid out as a point of
            light appears. The strongest come first, so later ones can be left out.
          items: {$ref: "#/components/schemas/Term"}
    Term:
      type: object
      required: [vertical, horizontal, error]
      properties:
        vertical: {type: array, description: From top to bottom., items: {type: number, format: double}}
        horizontal: {type: array, description: From left to right., items: {type: number, format: double}}
        error:
          type: number
          format: double
          description: The largest error of a weight, over the peak, if the terms after this one are left out.
    Component:
      type: object
      required: [envelope, frequency, cosine, sine]
      properties:
        envelope: {type: number, format: double}
        frequency: {type: number, format: double}
        cosine: {type: number, format: double}
        sine: {type: number, format: double}
    Ripple:
      type: object
      description: The largest measured error inside and outside the target shape. Absent where there is no target.
      required: [pass, stop]
      properties:
        pass: {type: number, format: double}
        stop: {type: number, format: double}
    Taps:
      type: object
      required: [real, imaginary]
      properties:
        real: {type: array, items: {type: number, format: double}}
        imaginary: {type: array, items: {type: number, format: double}}
    Capabilities:
      type: object
      required: [version, formats, kernels, engine, codecs, limits]
      properties:
        version:
          type: string
          description: The release and a digest of its code, such as `1.0.0+3fa2c1d90b7e`. It belongs in the key of a cached result.
        formats:
          type: object
          required: [read, write]
          properties:
            read: {type: array, items: {type: string}}
            write: {type: array, items: {type: string}}
            maps: {type: array, items: {type: string}, description: What is read as a depth map or mask.}
        kernels: {type: array, items: {type: string}}
        engine:
          type: object
          required: [path, strategy, vectorBits, threads, description]
          properties:
            path: {type: string, enum: [vector, plain]}
            strategy:
              type: string
              enum: [auto, direct, spectral]
              description: How the passes are run. `auto` takes the cheaper way for each job.
            vectorBits: {type: integer}
            threads: {type: integer}
            description: {type: string}
        codecs:
          type: object
          description: The library behind each format that has a choice of them.
          additionalProperties: {type: string}
        models:
          type: object
          description: The installed models, under the keys `depth`, `subject` and `faces`. A broken one is found out at its first use.
          additionalProperties: {$ref: "#/components/schemas/InstalledModel"}
        limits:
          type: object
          additionalProperties: {type: number}
    InstalledModel:
      type: object
      required: [file, bytes]
      properties:
        file: {type: string, description: Its path within the folder of models.}
        bytes: {type: integer, format: int64}
