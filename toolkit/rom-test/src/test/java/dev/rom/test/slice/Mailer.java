package dev.rom.test.slice;

import org.springframework.stereotype.Service;

@Service
class Mailer {}
