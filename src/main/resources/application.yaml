server:
  address: 127.0.0.1
  # Room for a 256-point profile at full precision.
  max-http-request-header-size: 32KB
  tomcat:
    relaxed-query-chars: ["[", "]", "{", "}", "\""]
    # The rest of a refused upload is read away: closing on unread bytes would reset the connection.
    max-swallow-size: -1
    # Longer than the minute for which load balancers keep a connection.
    keep-alive-timeout: 75s
    # More than uploads and queues can hold, so that probes always find a thread.
    threads:
      max: 400

spring:
  application:
    name: defocus
  main:
    banner-mode: "off"
  autoconfigure:
    exclude:
      # ProblemHandler and ProblemValve answer every error.
      - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
      # The rest are unused, and slow the start.
      - org.springframework.boot.autoconfigure.aop.AopAutoConfiguration
      - org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration
      - org.springframework.boot.autoconfigure.info.ProjectInfoAutoConfiguration
      - org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration
      - org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration
      - org.springframework.boot.actuate.autoconfigure.endpoint.jackson.JacksonEndpointAutoConfiguration
      - org.springframework.boot.micrometer.metrics.autoconfigure.task.TaskExecutorMetricsAutoConfiguration
      - org.springframework.boot.micrometer.observation.autoconfigure.ScheduledTasksObservationAutoConfiguration
  jackson:
    default-property-inclusion: non_null
  # BodyReader reads bodies itself.
  servlet:
    multipart:
      enabled: false
  mvc:
    servlet:
      load-on-startup: 1
    formcontent:
      filter:
        enabled: false
  # Every file in the jar has the same date in every build, so a date cannot validate a cache.
  web:
    resources:
      cache:
        use-last-modified: false
        cachecontrol:
          no-cache: true
  # For whatever is still open once Shutdown has waited for the jobs.
  lifecycle:
    timeout-per-shutdown-phase: 10s

management:
  endpoints:
    web:
      exposure:
        include: health, prometheus
      discovery:
        enabled: false
  endpoint:
    health:
      probes:
        enabled: true

logging:
  pattern:
    console: "%d{yyyy-MM-dd HH:mm:ss.SSS} %5p %replace(%X{requestId} ){'^ $',''}%m %kvp{NONE}%n%wEx"
  level:
    # Its warnings repeat the paths that callers ask for.
    org.springframework.web.servlet.PageNotFound: error
