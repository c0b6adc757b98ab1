{{- $config := .Values.config -}}
{{- $models := .Values.models | default dict -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "defocus.metadata" . | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicaCount }}
  {{- end }}
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 0
  selector:
    matchLabels:
      {{- include "defocus.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "defocus.labels" . | nindent 8 }}
        {{- with .Values.podLabels }}
        {{- include "defocus.texts" . | nindent 8 }}
        {{- end }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- include "defocus.texts" . | nindent 8 }}
      {{- end }}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: {{ add $config.drainDelaySeconds $config.deadlineSeconds 15 }}
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      {{- with .Values.nodeSelector }}
      nodeSelector:
        {{- include "defocus.texts" . | nindent 8 }}
      {{- end }}
      {{- range $name, $value := pick .Values "imagePullSecrets" "tolerations" "affinity" "topologySpreadConstraints" }}
      {{- if $value }}
      {{ $name }}:
        {{- toYaml $value | nindent 8 }}
      {{- end }}
      {{- end }}
      {{- if $models.pull }}
      initContainers:
        - name: models
          {{- include "defocus.container" . | nindent 10 }}
          args: {{ concat (list "models" "pull") $models.pull | toJson }}
          env:
            - {name: DEFOCUS_MODELS, value: /models}
            {{- with $models.pullEnv }}
            {{- include "defocus.variables" . | trim | nindent 12 }}
            {{- end }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: models, mountPath: /models}
      {{- end }}
      containers:
        - name: defocus
          {{- include "defocus.container" . | nindent 10 }}
          ports:
            - name: http
              containerPort: 8080
          env:
            - {name: DEFOCUS_MAX_UPLOAD_SIZE, value: {{ $config.maxUploadSize | quote }}}
            - {name: DEFOCUS_MAX_PIXELS, value: "{{ int64 $config.maxPixels }}"}
            - {name: DEFOCUS_MAX_FRAMES, value: {{ $config.maxFrames | default 2500 | int64 | quote }}}
            - {name: DEFOCUS_MAX_ANIMATION_SIZE, value: {{ $config.maxAnimationSize | default "256MB" | quote }}}
            - {name: DEFOCUS_MAX_METADATA_SIZE, value: {{ $config.maxMetadataSize | default "32KB" | quote }}}
            - {name: DEFOCUS_MAX_WORK, value: "{{ $config.maxWork }}"}
            - {name: DEFOCUS_THREADS, value: "{{ int64 $config.threads }}"}
            - {name: DEFOCUS_PIXEL_MEMORY, value: {{ $config.pixelMemory | quote }}}
            - {name: DEFOCUS_QUEUE_SIZE, value: "{{ int64 $config.queueSize }}"}
            - {name: DEFOCUS_MAX_UPLOADS, value: "{{ int64 $config.maxUploads }}"}
            - {name: DEFOCUS_MAX_SPOOL_SIZE, value: {{ $config.maxSpoolSize | quote }}}
            - {name: DEFOCUS_DEADLINE, value: "{{ int64 $config.deadlineSeconds }}s"}
            - {name: DEFOCUS_UPLOAD_TIMEOUT, value: "{{ int64 $config.uploadTimeoutSeconds }}s"}
            - {name: DEFOCUS_IDLE_TIMEOUT, value: "{{ int64 $config.idleTimeoutSeconds }}s"}
            - {name: DEFOCUS_DRAIN_DELAY, value: "{{ int64 $config.drainDelaySeconds }}s"}
            - {name: DEFOCUS_NATIVE_CODECS, value: "{{ $config.nativeCodecs }}"}
            - {name: DEFOCUS_ISOLATE_CODECS, value: "{{ ne (toString $config.isolateCodecs) "false" }}"}
            - {name: DEFOCUS_WARM_UP, value: "{{ $config.warmUp }}"}
            - {name: DEFOCUS_ENGINE, value: {{ $config.engine | default "auto" | quote }}}
            - {name: DEFOCUS_CORS_ALLOWED_ORIGINS, value: {{ join "," $config.corsAllowedOrigins | quote }}}
            {{- if or $models.pull $models.volume }}
            - {name: DEFOCUS_MODELS, value: /models}
            {{- end }}
            {{- if .Values.apiKeys.existingSecret }}
            {{- include "defocus.apiKeys" . | nindent 12 }}
            {{- end }}
            {{- with .Values.extraEnv }}
            {{- include "defocus.variables" . | trim | nindent 12 }}
            {{- end }}
          startupProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if or $models.pull $models.volume }}
            - {name: models, mountPath: /models, readOnly: true}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: {{ .Values.tmpSizeLimit }}
        {{- if or $models.pull $models.volume }}
        - name: models
          {{- $models.volume | default (dict "emptyDir" dict) | toYaml | nindent 10 }}
        {{- end }}
