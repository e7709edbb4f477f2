package dev.latentlens.training.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.task.BadInputException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZEvent;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** Holds a {@link Conversation} over a ZeroMQ PAIR socket, with one client at a time. */
public final class PairServer implements AutoCloseable {
  /** ZeroMQ reads a message whole. One beyond this costs its sender the connection instead. */
  private static final long MOST_READ = 256L << 20;

  private static final int POLL_MILLISECONDS = 50;
  private static final int BIND_ATTEMPTS = 40;

  private final ZContext context = new ZContext();
  private final String host;
  private final boolean loopback;
  private final boolean sixes;
  private final int port;
  private Line line;
  private int lines;

  /** A bound socket, and the news of who comes and goes on it. */
  private record Line(ZMQ.Socket socket, ZMQ.Socket events) {}

  /** Binds an address. Port 0 takes any that is free. */
  public PairServer(String address, int wanted) {
    try {
      InetAddress resolved = InetAddress.getByName(address);
      loopback = resolved.isLoopbackAddress();
      sixes = resolved instanceof Inet6Address;
      host = sixes ? "[" + resolved.getHostAddress() + "]" : resolved.getHostAddress();
      line = open(wanted);
    } catch (UnknownHostException | ZMQException e) {
      context.close();
      throw new BadInputException(
          "cannot listen on "
              + address
              + ", port "
              + wanted
              + ": "
              + (e instanceof ZMQException
                  ? "the port is in use, or the address is not this machine's"
                  : "there is no such address"),
          e);
    }
    String endpoint = line.socket.getLastEndpoint();
    port = Integer.parseInt(endpoint.substring(endpoint.lastIndexOf(':') + 1));
  }

  public String endpoint() {
    return "tcp://" + host + ":" + port;
  }

  public boolean isLoopback() {
    return loopback;
  }

  private Line open(int wanted) {
    ZMQ.Socket socket = context.createSocket(SocketType.PAIR);
    ZMQ.Socket events = context.createSocket(SocketType.PAIR);
    String news = "inproc://events-" + lines++;
    socket.setIPv6(sixes);
    socket.setMaxMsgSize(MOST_READ);
    socket.setRcvHWM(16);
    socket.setReceiveTimeOut(POLL_MILLISECONDS);
    socket.monitor(
        news, ZMQ.EVENT_ACCEPTED | ZMQ.EVENT_HANDSHAKE_PROTOCOL | ZMQ.EVENT_DISCONNECTED);
    events.connect(news);
    try {
      socket.bind("tcp://" + host + ":" + (wanted == 0 ? "*" : wanted));
    } catch (ZMQException e) {
      List.of(socket, events).forEach(ZMQ.Socket::close);
      throw e;
    }
    return new Line(socket, events);
  }

  /** Answers until a client says EXIT. One that leaves without it makes way for the next. */
  public void serve(Conversation conversation) throws InterruptedException {
    while (attend(conversation)) {
      renew();
    }
  }

  /** Returns whether the client just left. */
  private boolean attend(Conversation conversation) throws InterruptedException {
    Visit visit = new Visit();
    boolean greeted = false;
    while (!conversation.isOver()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Stream.generate(this::news)
          .takeWhile(Optional::isPresent)
          .forEach(event -> visit.note(event.orElseThrow()));
      // Whatever is sent before a handshake could go to something that only tried the port.
      greeted = greeted || (visit.isOn() && send(conversation.greeting()));
      byte[] message = line.socket.recv();
      if (message != null) {
        greeted = greeted || (!visit.over && send(conversation.greeting()));
        reply(conversation, message).filter(answer -> !visit.over).ifPresent(this::send);
      } else if (visit.over) {
        return true;
      }
    }
    return false;
  }

  private Optional<ZEvent> news() {
    return Optional.ofNullable(ZEvent.recv(line.events, ZMQ.DONTWAIT));
  }

  /**
   * Follows the connection of the first client to shake hands, among any others that come and are
   * turned away.
   */
  private static final class Visit {
    private @Nullable Object newest;
    private @Nullable Object client;
    private boolean over;

    void note(ZEvent event) {
      switch (event.getEvent()) {
        case ACCEPTED -> newest = event.getValue();
        case DISCONNECTED -> over |= client != null && client.equals(event.getValue());
        default -> client = client == null ? newest : client;
      }
    }

    boolean isOn() {
      return client != null && !over;
    }
  }

  private Optional<String> reply(Conversation conversation, byte[] first) {
    if (!line.socket.hasReceiveMore()) {
      return conversation.answer(first);
    }
    while (line.socket.hasReceiveMore()) {
      line.socket.recv();
    }
    return Optional.of(conversation.error("a message must be a single frame"));
  }

  private boolean send(String message) {
    return line.socket.send(message.getBytes(UTF_8), ZMQ.DONTWAIT);
  }

  /** A PAIR socket is made for one peer, and could pass the next what was meant for the last. */
  private void renew() throws InterruptedException {
    List.of(line.socket, line.events).forEach(ZMQ.Socket::close);
    for (int attempt = 1; ; attempt++) {
      try {
        line = open(port);
        return;
      } catch (ZMQException stillClosing) {
        if (attempt == BIND_ATTEMPTS) {
          throw new BadInputException(
              "cannot listen on " + endpoint() + " again, as something else took the port",
              stillClosing);
        }
        Thread.sleep(POLL_MILLISECONDS);
      }
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
