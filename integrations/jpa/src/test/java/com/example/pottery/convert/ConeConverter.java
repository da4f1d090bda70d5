package com.example.pottery.convert;

import com.example.pottery.domain.Cone;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.time.Clock;

/** Like many a converter in a Spring application, it has another bean passed to it. */
@Converter(autoApply = true)
public class ConeConverter implements AttributeConverter<Cone, Short> {
  final Clock clock;

  public ConeConverter(Clock clock) {
    this.clock = clock;
  }

  @Override
  public Short convertToDatabaseColumn(Cone cone) {
    return (short) cone.number();
  }

  @Override
  public Cone convertToEntityAttribute(Short number) {
    return new Cone(number);
  }
}
