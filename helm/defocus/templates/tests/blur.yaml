apiVersion: v1
kind: Pod
metadata:
  name: {{ include "defocus.fullname" . }}-test
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "defocus.testSelector" . | nindent 4 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  securityContext:
    {{- toYaml .Values.podSecurityContext | nindent 4 }}
  {{- with .Values.imagePullSecrets }}
  imagePullSecrets:
    {{- toYaml . | nindent 4 }}
  {{- end }}
  containers:
    - name: blur
      image: {{ .Values.test.image | quote }}
      securityContext:
        {{- toYaml .Values.securityContext | nindent 8 }}
      resources:
        requests: {cpu: 10m, memory: 32Mi}
        limits: {memory: 32Mi}
      env:
        - name: URL
          value: http://{{ include "defocus.fullname" . }}:{{ .Values.service.port }}
        {{- if .Values.apiKeys.existingSecret }}
        {{- include "defocus.apiKeys" . | nindent 8 }}
        {{- end }}
      command:
        - sh
        - -ec
        - |
          call() { curl -fsS --max-time 60 -H "X-API-Key: ${DEFOCUS_API_KEYS%%,*}" "$@"; }
          call "$URL/v1/kernel/preview?size=64" |
            call --data-binary @- "$URL/v1/blur?radius=4&format=jpeg" -o /dev/null -w '%{content_type}\n' |
            grep image/jpeg
