@ConverterRegistration(converter = YearConverter.class, autoApply = true)
package com.example.pottery.domain;

import org.hibernate.annotations.ConverterRegistration;
