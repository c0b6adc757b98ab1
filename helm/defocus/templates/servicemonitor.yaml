{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "defocus.metadata" . | nindent 2 }}
    {{- with .Values.serviceMonitor.labels }}
    {{- include "defocus.texts" . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "defocus.selector" . | nindent 6 }}
  endpoints:
    - port: http
      path: /actuator/prometheus
      interval: {{ .Values.serviceMonitor.interval }}
{{- end }}
