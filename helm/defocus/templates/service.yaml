apiVersion: v1
kind: Service
metadata:
  {{- include "defocus.metadata" . | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- include "defocus.texts" . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "defocus.selector" . | nindent 4 }}
  ports:
    - name: http
      port: {{ .Values.service.port }}
      targetPort: http
