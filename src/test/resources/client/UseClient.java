import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.BlurApi;
import org.openapitools.client.api.KernelsApi;

/** A user's program on the generated client. Arguments: service, image, depth map, result. */
class UseClient {
  void main(String[] args) throws Exception {
    System.out.println("default " + new ApiClient().getBasePath());
    var client = new ApiClient().setBasePath(args[0]).setReadTimeout(60_000);
    var request = new BlurApi(client).blur(new File(args[1])).depth(new File(args[2]));
    File blurred = request.radius(12.0).gamma("2.2").focusPoint(List.of(0.1, 0.5)).execute();
    Files.copy(blurred.toPath(), Path.of(args[3]));

    File automatic = request.highlights("auto").grain("auto").focusPoint(List.of("auto")).execute();
    Files.copy(automatic.toPath(), Path.of(args[3] + "-auto"));

    var kernel = new KernelsApi(client).getKernel().kernel("niemitalo").execute();
    System.out.println("components " + kernel.getComponents().size());
    try {
      request.radius(-1.0).execute();
    } catch (ApiException refused) {
      System.out.println("status " + refused.getCode());
    }
  }
}
