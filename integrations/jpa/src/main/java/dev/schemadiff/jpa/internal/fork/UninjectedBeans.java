package dev.schemadiff.jpa.internal.fork;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.stream.Stream;
import org.hibernate.resource.beans.container.spi.BeanContainer;
import org.hibernate.resource.beans.container.spi.ContainedBean;
import org.hibernate.resource.beans.spi.BeanInstanceProducer;

/**
 * Stands in for Spring, which makes the application's converters, listeners and generators and
 * passes other beans to their constructors. Here such an object is made without its constructor.
 * That is enough for the schema, as no row is converted or saved.
 */
final class UninjectedBeans {
  private UninjectedBeans() {}

  /** Proxies, as the methods of these interfaces differ between releases of Hibernate. */
  static Object container() {
    return proxy(
        BeanContainer.class,
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "getBean" -> bean(arguments);
              case "toString" -> UninjectedBeans.class.getName();
              default -> null;
            });
  }

  /** The bean's class is the third argument from the end, and Hibernate's own maker the last. */
  private static Object bean(Object[] arguments) throws ReflectiveOperationException {
    Class<?> type = (Class<?>) arguments[arguments.length - 3];
    Object instance = instance(type, (BeanInstanceProducer) arguments[arguments.length - 1]);
    return proxy(
        ContainedBean.class,
        (proxy, method, unused) ->
            switch (method.getName()) {
              case "getBeanInstance" -> instance;
              case "getBeanClass" -> type;
              default -> null;
            });
  }

  private static Object instance(Class<?> type, BeanInstanceProducer hibernate)
      throws ReflectiveOperationException {
    try {
      return hibernate.produceBeanInstance(type);
    } catch (RuntimeException e) {
      if (Stream.of(type.getDeclaredConstructors())
          .allMatch(each -> each.getParameterCount() == 0)) {
        throw e;
      }
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      Object constructor =
          factory
              .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
              .invoke(
                  factory.getMethod("getReflectionFactory").invoke(null),
                  type,
                  Object.class.getConstructor());
      return ((Constructor<?>) constructor).newInstance();
    }
  }

  private static Object proxy(Class<?> type, InvocationHandler answers) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers);
  }
}
