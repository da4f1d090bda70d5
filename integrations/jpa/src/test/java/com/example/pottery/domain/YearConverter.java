package com.example.pottery.domain;

import jakarta.persistence.AttributeConverter;
import java.time.Year;

/** Registered by the package. */
public class YearConverter implements AttributeConverter<Year, String> {
  @Override
  public String convertToDatabaseColumn(Year year) {
    return year.toString();
  }

  @Override
  public Year convertToEntityAttribute(String text) {
    return Year.parse(text);
  }
}
