{{- define "defocus.fullname" -}}
{{- $name := contains .Chart.Name .Release.Name | ternary .Release.Name (printf "%s-%s" .Release.Name .Chart.Name) -}}
{{- .Values.fullnameOverride | default $name | trunc 58 | trimSuffix "-" -}}
{{- end }}

{{- define "defocus.selector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "defocus.labels" -}}
{{ include "defocus.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end }}

{{/* Not the service's own name, or the Service would send it requests. */}}
{{- define "defocus.testSelector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}-test
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "defocus.metadata" -}}
name: {{ include "defocus.fullname" . | quote }}
namespace: {{ .Release.Namespace | quote }}
labels:
  {{- include "defocus.labels" . | nindent 2 }}
{{- end }}

{{- define "defocus.apiKeys" -}}
- name: DEFOCUS_API_KEYS
  valueFrom:
    secretKeyRef:
      name: {{ .Values.apiKeys.existingSecret | quote }}
      key: {{ .Values.apiKeys.secretKey | quote }}
{{- end }}
