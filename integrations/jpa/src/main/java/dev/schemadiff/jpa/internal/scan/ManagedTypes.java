package dev.schemadiff.jpa.internal.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What Spring would hand to Hibernate.
 *
 * @param scanned the packages that were searched for entities
 * @param classes entities, embeddables, mapped superclasses and converters
 * @param annotatedPackages those with a {@code package-info}, which may declare generators and
 *     types
 * @param hibernateBeans the classes that set Hibernate up in code, each with the type of its bean
 */
public record ManagedTypes(
    List<String> scanned,
    boolean hasEntity,
    Set<String> classes,
    Set<String> annotatedPackages,
    Map<String, String> hibernateBeans) {
  private static final String ENTITY = "jakarta\\.persistence\\.Entity";
  private static final String CONVERTER = "jakarta\\.persistence\\.Converter";
  private static final String MANAGED =
      "jakarta\\.persistence\\.(Entity|Embeddable|MappedSuperclass|Converter)";
  private static final String BOOT = "org\\.springframework\\.boot\\..*\\.";
  private static final Pattern HIBERNATE_BEAN =
      Pattern.compile(
          ".*(NamingStrategy\\w*|HibernatePropertiesCustomizer|EntityManagerFactoryBean)");

  /** Searches the packages that are given, or else those that a Spring Boot application scans. */
  public static ManagedTypes find(ClassPath classPath, List<String> given) {
    List<ScannedClass> own = classPath.ownClasses().toList();
    List<String> ofApplication = packagesOfApplication(own);
    List<String> scanned = given.isEmpty() ? ofApplication : given;
    List<ScannedClass> found = new ArrayList<>(classesIn(classPath, scanned).toList());
    boolean hasEntity = found.stream().anyMatch(type -> type.has(ENTITY));
    // A converter that applies itself changes a column's type from any package that Spring scans.
    classesIn(classPath, ofApplication)
        .filter(type -> type.has(CONVERTER) || type.isPackageInfo())
        .forEach(found::add);
    Set<String> classes = new TreeSet<>();
    Set<String> packages = new TreeSet<>();
    for (ScannedClass type : found) {
      if (type.isPackageInfo()) {
        packages.add(type.packageName());
      } else if (type.has(MANAGED)) {
        classes.add(type.name());
      }
    }
    return new ManagedTypes(scanned, hasEntity, classes, packages, hibernateBeans(own));
  }

  /** The packages in which the project's own classes have entities. */
  public static List<String> packagesWithEntities(ClassPath classPath) {
    return classPath
        .ownClasses()
        .filter(type -> type.has(ENTITY))
        .map(ScannedClass::packageName)
        .distinct()
        .toList();
  }

  private static Stream<ScannedClass> classesIn(ClassPath classPath, List<String> packages) {
    return packages.stream().flatMap(classPath::classesIn);
  }

  /** An {@code @EntityScan} replaces the default, which is the package of the application. */
  private static List<String> packagesOfApplication(List<ScannedClass> own) {
    List<String> named =
        own.stream().flatMap(type -> type.packagesNamedBy(BOOT + "EntityScan")).distinct().toList();
    if (!named.isEmpty()) {
      return named;
    }
    return own.stream()
        .filter(type -> type.has(BOOT + "(SpringBootApplication|EnableAutoConfiguration)"))
        .map(ScannedClass::packageName)
        .distinct()
        .toList();
  }

  private static Map<String, String> hibernateBeans(List<ScannedClass> own) {
    Map<String, String> beans = new TreeMap<>();
    for (ScannedClass type : own) {
      type.beanTypes()
          .filter(HIBERNATE_BEAN.asMatchPredicate())
          .forEach(bean -> beans.put(type.name(), bean.substring(bean.lastIndexOf('.') + 1)));
    }
    return beans;
  }
}
