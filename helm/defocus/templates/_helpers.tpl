{{/*
A value as the text that was typed. Helm reads every number as a float, which prints 20261223 as
2.0261223e+07, and cannot tell 1.10 from 1.1 or keep more than 15 digits.
*/}}
{{- define "defocus.text" -}}
{{- if kindIs "invalid" . -}}
{{- else if not (kindIs "float64" .) -}}
{{- toString . -}}
{{- else if and (eq (floor .) .) (lt . 1e15) (gt . -1e15) -}}
{{- printf "%.0f" . -}}
{{- else -}}
{{- fail (printf "YAML has read a value as the number %v, which may not be what was typed. Put it in quotes." .) -}}
{{- end -}}
{{- end }}

{{- define "defocus.quoted" -}}
{{- include "defocus.text" . | quote -}}
{{- end }}

{{/* Labels, annotations and selectors, whose values must all be text. */}}
{{- define "defocus.texts" -}}
{{- $texts := dict -}}
{{- range $key, $value := . -}}
{{- $_ := set $texts $key (include "defocus.text" $value) -}}
{{- end -}}
{{- toYaml $texts -}}
{{- end }}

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
      name: {{ include "defocus.quoted" .Values.apiKeys.existingSecret }}
      key: {{ include "defocus.quoted" .Values.apiKeys.secretKey }}
{{- end }}

{{/* What the service's container and the one that pulls models have in common. */}}
{{- define "defocus.container" -}}
image: {{ printf "%s:%s" .Values.image.repository (include "defocus.text" .Values.image.tag | default .Chart.AppVersion) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
securityContext:
  {{- toYaml .Values.securityContext | nindent 2 }}
resources:
  {{- toYaml .Values.resources | nindent 2 }}
{{- end }}

{{/* A list of environment variables, whose values must all be text. */}}
{{- define "defocus.variables" -}}
{{- range . }}
{{- $variable := deepCopy . }}
{{- if hasKey . "value" }}
{{- $_ := set $variable "value" (include "defocus.text" .value) }}
{{- end }}
{{ list $variable | toYaml }}
{{- end }}
{{- end }}
