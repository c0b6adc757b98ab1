# Any image with Maven and a JDK 25, and any Debian 13.
ARG BUILD_IMAGE=maven:3-eclipse-temurin-25
ARG RUNTIME_IMAGE=debian:13-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
# The class archive lets worker processes start quickly.
RUN jlink --output /java --strip-java-debug-attributes --no-man-pages --no-header-files --generate-cds-archive \
      --add-modules \
      java.desktop,java.instrument,java.naming,java.security.jgss,java.sql,jdk.incubator.vector,jdk.management,jdk.unsupported \
 && rm -f /java/lib/server/classes_*.jsa
COPY pom.xml ./
COPY api-spec api-spec
COPY src/main src/main
# Named goals, since the whole life cycle would download what only the tests need.
RUN mvn -B -q compile jar:jar spring-boot:repackage \
 && java -Djarmode=tools -jar target/defocus.jar extract --destination /app
# These would else unpack themselves to /tmp, which is often mounted noexec.
RUN for library in /app/lib/jlibdeflate-*.jar /app/lib/webp-imageio-*.jar /app/lib/zstd-jni-*.jar; do \
      jar -xf "$library" native linux; done \
 && mkdir /app/native \
 && cp native/linux-"$(uname -m)"/*.so native/Linux/"$(uname -m)"/*.so /app/native \
 && cp linux/"$(uname -m | sed s/x86_64/amd64/)"/*.so /app/native/libzstd-jni.so
# So would ONNX Runtime, whose jar is then packed again without its 40 MB of libraries for every system.
RUN mkdir onnx && cd onnx && runtime=$(ls /app/lib/onnxruntime-*.jar) && jar -xf "$runtime" \
 && cp ai/onnxruntime/native/linux-"$(uname -m | sed s/x86_64/x64/)"/*.so /app/native \
 && rm -r ai/onnxruntime/native && jar -cMf "$runtime" .

FROM ${RUNTIME_IMAGE}
RUN apt-get update \
 && apt-get install -y --no-install-recommends \
      libturbojpeg0 libheif1 libheif-plugin-dav1d libheif-plugin-libde265 libheif-plugin-aomenc \
      libjxl0.11 libopenexr-3-1-30 \
 && apt-get clean && rm -rf /var/lib/apt/lists/*
COPY --from=build /java /opt/java
COPY --from=build /app /app
WORKDIR /app

# Few malloc arenas keep the native codecs from hoarding freed memory.
# Java needs the locale to read file names that are not ASCII.
ENV PATH=/opt/java/bin:$PATH \
    LANG=C.UTF-8 \
    MALLOC_ARENA_MAX=2 \
    DEFOCUS_MODELS=/models \
    SERVER_ADDRESS=0.0.0.0 \
    LOGGING_STRUCTURED_FORMAT_CONSOLE=logstash

# Pixels live outside the heap, so the heap gets the smaller share of the memory limit.
# Trimming returns the scratch memory that the compiler has freed, which glibc would keep.
# An AOT cache is refused unless pointers are as wide as in training, and a heap over 32 GB widens them.
# The cache's training profiles would delay compiling whatever the training run did not reach, such as the blur.
# The jar loads the Vector API by itself, where --add-modules would print a warning before every command.
# A cache cannot hold a module that is loaded so late, and TieredStopAtLevel keeps the training run from loading it.
RUN printf '%s\n' --enable-native-access=ALL-UNNAMED \
      -Djava.library.path=/app/native -Djlibdeflate.library.path=/app/native \
      -DZstdNativePath=/app/native/libzstd-jni.so -Donnxruntime.native.path=/app/native \
      -XX:MaxRAMPercentage=35 -XX:+UseCompressedOops -XX:TrimNativeHeapInterval=10000 \
      -XX:+UnlockDiagnosticVMOptions -XX:-AOTReplayTraining -XX:+ExitOnOutOfMemoryError > jvm.options \
 && java @jvm.options -Xmx512m -XX:TieredStopAtLevel=1 -XX:AOTCacheOutput=defocus.aot \
      -Dspring.context.exit=onRefresh -jar /app/defocus.jar \
 && test -s defocus.aot \
 && rm -rf /tmp/*
# CI systems that run a shell in the image call the same program by this name.
RUN printf '%s\n' '#!/bin/sh' 'exec java @/app/jvm.options -XX:AOTCache=/app/defocus.aot -jar /app/defocus.jar "$@"' \
      > /usr/local/bin/defocus \
 && chmod 755 /usr/local/bin/defocus

# The models to include: all, or any of depth, subject and faces with commas between them.
ARG MODELS=""
ARG HF_ENDPOINT=""
# The folder belongs to our user, so that `models pull` can fill a new volume that is mounted there.
RUN install -d -o 10001 -g 10001 /models \
 && if [ -n "$MODELS" ]; then defocus models pull "$MODELS"; fi \
 && rm -rf /tmp/*

USER 10001:10001
EXPOSE 8080
VOLUME /tmp
HEALTHCHECK --interval=5s --start-period=60s CMD ["bash", "-c", \
  "exec 3<>/dev/tcp/127.0.0.1/${SERVER_PORT:-8080} && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '\"UP\"' <&3"]
ENTRYPOINT ["java", "@/app/jvm.options", "-XX:AOTCache=/app/defocus.aot", "-jar", "/app/defocus.jar"]
