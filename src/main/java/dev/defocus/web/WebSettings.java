package dev.defocus.web;

import dev.defocus.web.filter.Access;
import dev.defocus.web.filter.ApiKeys;
import dev.defocus.web.problem.ProblemValve;
import dev.defocus.web.request.ContinueValve;
import dev.defocus.web.request.UploadLimits;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Sets up the web server and the guard on the API. */
@Configuration(proxyBeanMethods = false)
class WebSettings
    implements WebMvcConfigurer, WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
  private final Access access;
  private final UploadLimits limits;

  WebSettings(Access access, UploadLimits limits) {
    this.access = access;
    this.limits = limits;
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new ApiKeys(access)).addPathPatterns("/v1/**");
  }

  @Override
  public void customize(TomcatServletWebServerFactory tomcat) {
    tomcat.setProtocol(ClientConnection.Protocol.class.getName());
    tomcat.addConnectorCustomizers(
        connector -> {
          connector.setProperty("connectionTimeout", "" + limits.idleTimeout().toMillis());
          // A client that asks before it uploads then hears of a refusal first.
          connector.setProperty("continueResponseTiming", "onRead");
        });
    tomcat.addContextValves(new ContinueValve());
    tomcat.addContextCustomizers(
        context -> context.getParent().getPipeline().addValve(new ProblemValve()));
  }
}
