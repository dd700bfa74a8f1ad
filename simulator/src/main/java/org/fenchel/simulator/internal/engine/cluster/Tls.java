package org.fenchel.simulator.internal.engine.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.fenchel.simulator.internal.diagnostics.BadInput;
import org.fenchel.simulator.internal.diagnostics.Words;

/**
 * This machine's key, and the certificates of the machines that it trusts. Both ends of a
 * connection check the other.
 */
public final class Tls {
  /**
   * The environment variable with the stores' password, which a command line would show to every
   * user.
   */
  public static final String PASSWORD = "FENCHEL_TLS_PASSWORD";

  /** Under 1.2, a client learns within the handshake that it was refused. */
  private static final String PROTOCOL = "TLSv1.2";

  private static final List<String> CIPHERS =
      List.of("TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384", "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384");

  private final Path keystore;
  private final Path truststore;
  private final String password;
  private final SSLContext context;

  /** Opens both stores, so that a fault in them is reported before any connection. */
  public Tls(Path keystore, Path truststore, String password) {
    this.keystore = keystore;
    this.truststore = truststore;
    this.password = password;
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(
          open("--keystore", keystore, KeyStore.PrivateKeyEntry.class), password.toCharArray());
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(open("--truststore", truststore, KeyStore.TrustedCertificateEntry.class));
      context = SSLContext.getInstance(PROTOCOL);
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    } catch (GeneralSecurityException failure) {
      throw new BadInput(
          "cannot use " + keystore + " and " + truststore + ": " + failure.getMessage());
    }
  }

  private KeyStore open(String option, Path file, Class<? extends KeyStore.Entry> needed)
      throws GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(in, password.toCharArray());
      for (String alias : Collections.list(store.aliases())) {
        if (store.entryInstanceOf(alias, needed)) {
          return store;
        }
      }
      throw new BadInput(
          option
              + " "
              + file
              + ": it holds no "
              + (needed == KeyStore.PrivateKeyEntry.class ? "private key" : "trusted certificate"));
    } catch (IOException failure) {
      throw new BadInput(
          option
              + " "
              + file
              + ": "
              + Words.cause(failure)
              + ". Expected a PKCS12 store with the password in "
              + PASSWORD
              + ".");
    }
  }

  /**
   * Shakes hands over a connection. Artery would only retry in silence, so this is how a worker
   * learns of a refusal.
   */
  public void tryHandshake(Socket connected, Endpoint peer) {
    try (SSLSocket socket =
        (SSLSocket)
            context
                .getSocketFactory()
                .createSocket(connected, peer.hostText(), peer.port(), true)) {
      socket.setEnabledCipherSuites(CIPHERS.toArray(String[]::new));
      socket.startHandshake();
    } catch (IOException refusal) {
      throw new ClusterException(
          "the TLS handshake with "
              + peer
              + " failed. Each side's certificate must be in the other's truststore, and both must"
              + " use TLS. The cause: "
              + refusal.getMessage());
    }
  }

  Config akkaSettings() {
    return ConfigFactory.parseMap(
            Map.of(
                "key-store",
                keystore.toString(),
                "trust-store",
                truststore.toString(),
                "key-store-password",
                password,
                "key-password",
                password,
                "trust-store-password",
                password,
                "protocol",
                PROTOCOL,
                "enabled-algorithms",
                CIPHERS,
                "require-mutual-authentication",
                true))
        .atPath("akka.remote.artery.ssl.config-ssl-engine")
        .withValue("akka.remote.artery.transport", ConfigValueFactory.fromAnyRef("tls-tcp"));
  }
}
